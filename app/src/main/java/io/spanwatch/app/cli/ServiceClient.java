package io.spanwatch.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.settings.Endpoint;
import io.spanwatch.ingest.settings.Secret;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.ingest.sources.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Calls a running service, and tries again while it is away or busy. Repeats do no harm there. */
final class ServiceClient {
  /** A service that has never answered is more likely a wrong address than an outage. */
  private static final int FIRST_CONTACT_S = 5;

  private static final Set<Integer> TRY_AGAIN = Set.of(408, 429, 502, 503, 504);
  private static final Set<Integer> BAD_INPUT = Set.of(400, 404, 409, 413, 422);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "The service (default: SPANWATCH_URL, or http://127.0.0.1:8080). The token is SPANWATCH_WRITE_TOKEN.")
  private @Nullable String url;

  @Option(
      names = "--retry-for-s",
      paramLabel = "S",
      defaultValue = "300",
      description = "How long to keep trying while the service is away or busy (default: 300).")
  private int retryForS;

  private @Nullable HttpClient http;
  private boolean hasAnswered;

  /** Makes text safe as one part of a path or a query. */
  static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  boolean hasUrl() {
    return url != null;
  }

  InputStream get(String path) {
    return send(request(path).GET());
  }

  JsonNode getJson(String path) {
    return json(get(path));
  }

  JsonNode post(String path, Source body) {
    HttpRequest.BodyPublisher stream = HttpRequest.BodyPublishers.ofInputStream(() -> open(body));
    long size = body.sizeBytes();
    return json(
        send(
            request(path)
                .POST(size > 0 ? HttpRequest.BodyPublishers.fromPublisher(stream, size) : stream)));
  }

  JsonNode postJson(String path, Object body) {
    return json(
        send(
            request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)))));
  }

  private HttpRequest.Builder request(String path) {
    String base =
        Objects.requireNonNullElse(
            url, System.getenv().getOrDefault("SPANWATCH_URL", "http://127.0.0.1:8080"));
    Secret token =
        Stream.of("SPANWATCH_WRITE_TOKEN", "SPANWATCH_READ_TOKEN")
            .map(variable -> ServiceSettings.token(System.getenv(), variable))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    Endpoint service = InputException.checking("--url", () -> Endpoint.of(base, token));
    HttpRequest.Builder request =
        HttpRequest.newBuilder(service.below(path)).timeout(Duration.ofHours(1));
    Secret authorization = service.authorization();
    return authorization == null ? request : request.header("Authorization", authorization.value());
  }

  private InputStream send(HttpRequest.Builder builder) {
    HttpRequest request = builder.build();
    Instant start = Instant.now();
    String told = "";
    try {
      while (true) {
        String obstacle;
        long waitS = 1;
        try {
          HttpResponse<InputStream> response =
              client().send(request, HttpResponse.BodyHandlers.ofInputStream());
          hasAnswered = true;
          if (response.statusCode() / 100 == 2) {
            return response.body();
          }
          obstacle = refusal(response);
          waitS =
              response
                  .headers()
                  .firstValue("Retry-After")
                  .filter(s -> s.matches("\\d{1,3}"))
                  .map(Long::parseLong)
                  .orElse(1L);
        } catch (IOException e) {
          obstacle =
              "the service at "
                  + request.uri().getAuthority()
                  + " cannot be reached ("
                  + Objects.requireNonNullElse(e.getMessage(), "no connection")
                  + ")";
        }
        if (Instant.now()
            .plusSeconds(waitS)
            .isAfter(
                start.plusSeconds(
                    hasAnswered ? retryForS : Math.min(retryForS, FIRST_CONTACT_S)))) {
          throw new IllegalStateException(
              obstacle + (hasAnswered ? "" : "; is 'spanwatch serve' running?"));
        }
        if (hasAnswered && !obstacle.equals(told)) {
          command.commandLine().getErr().println("Trying again: " + obstacle);
          told = obstacle;
        }
        Thread.sleep(1_000 * Math.max(1, waitS));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  /** Returns the reason if another try may work, and else throws it. */
  private static String refusal(HttpResponse<InputStream> response) throws IOException {
    int status = response.statusCode();
    String detail = "the service answered " + status;
    try (InputStream body = response.body()) {
      if (response.headers().firstValue("Content-Type").orElse("").contains("problem+json")) {
        detail = Json.MAPPER.readTree(body).path("detail").asText(detail);
      }
    }
    if (BAD_INPUT.contains(status)) {
      throw new InputException(detail);
    } else if (!TRY_AGAIN.contains(status)) {
      throw new IllegalStateException(
          detail + (status == 401 ? "; set SPANWATCH_WRITE_TOKEN" : ""));
    }
    return detail;
  }

  private HttpClient client() {
    if (http == null) {
      http =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(Duration.ofSeconds(5))
              .build();
    }
    return http;
  }

  private static InputStream open(Source source) {
    try {
      return source.open();
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  private static JsonNode json(InputStream answer) {
    try (answer) {
      return Json.MAPPER.readTree(answer);
    } catch (IOException e) {
      throw new UncheckedIOException("the answer is not from a Spanwatch service; check --url", e);
    }
  }
}
