package io.spanwatch.streams.sinks;

import io.spanwatch.ingest.settings.Secret;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Posts JSON to one URL. It follows no redirects, so the token cannot reach another host. */
final class JsonPoster {
  private static final Duration TIMEOUT = Duration.ofSeconds(15);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final URI uri;
  private final @Nullable Secret authorization;

  JsonPoster(URI uri, @Nullable Secret authorization) {
    this.uri = uri;
    this.authorization = authorization;
  }

  void post(byte[] json) throws NotTakenException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(json));
    if (authorization != null) {
      request.header("Authorization", authorization.value());
    }
    // A request's own timeout ends with the headers, and would wait for ever for a slow body.
    CompletableFuture<HttpResponse<Void>> answer =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
    try {
      HttpResponse<Void> response = answer.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
      if (response.statusCode() / 100 != 2) {
        throw new NotTakenException(
            response.statusCode(), response.headers().firstValue("Retry-After").orElse(null));
      }
    } catch (ExecutionException | TimeoutException e) {
      answer.cancel(true);
      throw new NotTakenException(e.getCause() instanceof IOException cause ? cause : e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new NotTakenException(e);
    }
  }
}
