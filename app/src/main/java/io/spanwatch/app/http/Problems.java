package io.spanwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.EditableFiles;
import io.spanwatch.ingest.publish.UnavailableException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends every refusal as {@code application/problem+json} (RFC 9457). */
final class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
  private static final String TYPE = "application/problem+json";

  private record Body(String title, int status, String detail) {}

  private Problems() {}

  static void addTo(RoutesConfig routes) {
    routes.exception(Problem.class, (e, context) -> send(context, e.status(), e));
    routes.exception(EditableFiles.NotSavedException.class, (e, context) -> send(context, 409, e));
    routes.exception(InputException.class, (e, context) -> send(context, 400, e));
    routes.exception(UnavailableException.class, (e, context) -> send(context, 503, e));
    routes.exception(HttpResponseException.class, (e, context) -> send(context, e.getStatus(), e));
    routes.exception(
        Exception.class,
        (e, context) -> {
          LOG.error("{} {} failed: {}", context.method(), context.path(), e.toString(), e);
          send(
              context,
              500,
              new Problem(500, "the request failed; the service's log has the cause"));
        });
  }

  /** For what is refused before it reaches a route. */
  static void send(Response response, Callback callback, Problem problem) {
    response.setStatus(problem.status());
    headers(problem.status()).forEach(response.getHeaders()::put);
    response.write(true, ByteBuffer.wrap(body(problem.status(), problem)), callback);
  }

  /** For what Jetty refuses by itself. */
  static boolean handleError(Request request, Response response, Callback callback) {
    send(
        response,
        callback,
        new Problem(response.getStatus(), "the request was malformed, too large or too slow"));
    return true;
  }

  private static void send(Context context, int status, Exception cause) {
    headers(status).forEach(context::header);
    context.status(status).contentType(TYPE).result(body(status, cause));
  }

  private static Map<String, String> headers(int status) {
    return switch (status) {
      case 401 -> Map.of("Content-Type", TYPE, "WWW-Authenticate", "Bearer");
      case 429, 503 -> Map.of("Content-Type", TYPE, "Retry-After", "2");
      default -> Map.of("Content-Type", TYPE);
    };
  }

  private static byte[] body(int status, Exception cause) {
    return Json.bytes(
        new Body(HttpStatus.getMessage(status), status, String.valueOf(cause.getMessage())));
  }
}
