package io.spanwatch.streams.sinks;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.settings.Secret;
import io.spanwatch.ingest.settings.ServiceSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds and deletes points. InfluxDB 2 deletes through its own endpoint, and 1.x through InfluxQL.
 * InfluxDB 3 cannot delete points. A server that refuses is noted in the status and holds up no
 * write, while one that is away fails the call.
 */
final class InfluxEraser {
  private static final Logger LOG = LoggerFactory.getLogger(InfluxEraser.class);
  private static final int SERIES_IN_A_STATEMENT = 200;

  private record Answer(int status, boolean firstVersion, String body) {}

  private final ServiceSettings.Influx settings;
  private final OkHttpClient http =
      new OkHttpClient.Builder()
          .followRedirects(false)
          .callTimeout(Duration.ofMinutes(5))
          .readTimeout(Duration.ofMinutes(5))
          .build();
  private volatile @Nullable String refusal;

  InfluxEraser(ServiceSettings.Influx settings) {
    this.settings = settings;
  }

  void delete(InfluxSelection points) throws NotTakenException {
    for (Map<String, Object> request : points.deleteRequests()) {
      Answer answer =
          post(
              url("/api/v2/delete")
                  .addQueryParameter("org", settings.org())
                  .addQueryParameter("bucket", settings.bucket()),
              RequestBody.create(Json.bytes(request), MediaType.get("application/json")));
      if (answer.status / 100 != 2) {
        if (answer.firstVersion) {
          deleteByInfluxQl(points);
        } else {
          refused("delete", answer);
        }
        return;
      }
    }
  }

  /** Returns each combination of the given tags that has a value of the field. */
  Set<Map<String, String>> series(InfluxSelection points, String field, List<String> keys)
      throws NotTakenException {
    Set<Map<String, String>> found = new HashSet<>();
    for (JsonNode series :
        run("SELECT last(\"" + field + "\") " + points.clauses() + " GROUP BY *", "list")) {
      // A relay on the way may add tags of its own, which must not make a series look stale.
      found.add(
          keys.stream()
              .collect(
                  Collectors.toMap(key -> key, key -> series.path("tags").path(key).asText())));
    }
    return found;
  }

  /** Says that old figures may still be shown, once the server has refused to remove any. */
  Optional<String> note() {
    return Optional.ofNullable(refusal);
  }

  private void deleteByInfluxQl(InfluxSelection points) throws NotTakenException {
    List<Map<String, String>> all = points.tags();
    for (int from = 0; from < all.size(); from += SERIES_IN_A_STATEMENT) {
      run(
          "DELETE "
              + points
                  .only(all.subList(from, Math.min(all.size(), from + SERIES_IN_A_STATEMENT)))
                  .clauses(),
          "delete");
    }
  }

  /** Returns the statement's series. InfluxQL reports a failed statement with the status 200. */
  private JsonNode run(String statement, String verb) throws NotTakenException {
    Answer answer =
        post(
            url("/query").addQueryParameter("db", settings.bucket()),
            new FormBody.Builder().add("q", statement).build());
    JsonNode result;
    try {
      result = Json.MAPPER.readTree(answer.body).at("/results/0");
    } catch (IOException notJson) {
      result = Json.MAPPER.missingNode();
    }
    boolean nothingThere = result.path("error").asText().startsWith("database not found");
    if (answer.status / 100 != 2 || (result.has("error") && !nothingThere)) {
      refused(verb, answer);
    }
    return result.path("series");
  }

  private void refused(String verb, Answer answer) {
    String note =
        "it would not "
            + verb
            + " points (status "
            + answer.status
            + "), so it may still show figures of withdrawn data; see docs/influxdb.md";
    if (refusal == null) {
      LOG.warn("InfluxDB at {}: {}", settings.endpoint(), note);
    }
    refusal = note;
  }

  private Answer post(HttpUrl.Builder url, RequestBody body) throws NotTakenException {
    Request.Builder request = new Request.Builder().url(url.build()).post(body);
    Secret authorization = settings.endpoint().authorization();
    if (authorization != null) {
      request.header("Authorization", authorization.value());
    }
    try (Response response = http.newCall(request.build()).execute()) {
      int status = response.code();
      if (Set.of(408, 429, 502, 503, 504).contains(status)) {
        throw new NotTakenException(status, response.header("Retry-After"));
      }
      ResponseBody text = response.body();
      return new Answer(
          status, InfluxWriter.isFirstVersion(response), text == null ? "" : text.string());
    } catch (IOException e) {
      throw new NotTakenException(e);
    }
  }

  private HttpUrl.Builder url(String path) {
    return InfluxWriter.url(settings, path);
  }
}
