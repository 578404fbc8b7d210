package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.ingest.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.awaitility.core.ConditionFactory;

/** Calls a server on loopback as a user's program would. Headers are names and values in turn. */
public record Api(URI address) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public static Api at(int port) {
    return new Api(URI.create("http://127.0.0.1:" + port));
  }

  /** Waits long enough for a busy machine. No test measures time. */
  public static ConditionFactory eventually() {
    return await()
        .atMost(Duration.ofSeconds(120))
        .pollInterval(Duration.ofMillis(150))
        .pollInSameThread()
        .ignoreExceptions();
  }

  public static JsonNode json(HttpResponse<String> response) {
    return Json.read(response.body().getBytes(StandardCharsets.UTF_8), JsonNode.class);
  }

  public static List<JsonNode> items(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).toList();
  }

  public HttpResponse<String> get(String path, String... headers) {
    return send(HttpRequest.newBuilder(address.resolve(path)), headers);
  }

  public HttpResponse<String> post(String path, byte[] body, String... headers) {
    return send(
        HttpRequest.newBuilder(address.resolve(path))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)),
        headers);
  }

  public HttpResponse<String> post(String path, String body, String... headers) {
    return post(path, body.getBytes(StandardCharsets.UTF_8), headers);
  }

  /** The document of an answer that must be a success. */
  public JsonNode getJson(String path) {
    return json(succeeded(get(path)));
  }

  public JsonNode postOk(String path, String body) {
    return json(succeeded(post(path, body)));
  }

  public JsonNode assessment(String bridge) {
    return getJson("/api/v1/bridges/" + bridge + "/assessment");
  }

  public JsonNode awaitAssessment(String bridge, Predicate<JsonNode> wanted) {
    return eventually().until(() -> assessment(bridge), wanted);
  }

  public JsonNode awaitVehicles(String bridge, long vehicles) {
    return awaitAssessment(
        bridge,
        found -> found.at("/traffic/vehicles").asLong() == vehicles && !found.has("status"));
  }

  /** Waits until the live assessment is the given one, every number to nine digits. */
  public void awaitSameAs(String bridge, JsonNode expected) {
    eventually()
        .untilAsserted(
            () -> assertThat(JsonDifferences.between(expected, assessment(bridge))).isEmpty());
  }

  public List<JsonNode> alerts(String kind) {
    return items(getJson("/api/v1/alerts")).stream()
        .filter(alert -> alert.path("kind").asText().equals(kind))
        .toList();
  }

  public void awaitHealthy() {
    eventually().untilAsserted(() -> succeeded(get("/health")));
  }

  private static HttpResponse<String> succeeded(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    return response;
  }

  private static HttpResponse<String> send(HttpRequest.Builder request, String... headers) {
    try {
      request.timeout(Duration.ofSeconds(60));
      return HTTP.send(
          (headers.length == 0 ? request : request.headers(headers)).build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
