package io.spanwatch.app.http;

import io.spanwatch.dashboards.api.Problem;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Judges a request by its head, before any of its body is read. */
final class Gate extends Handler.Wrapper {
  private static final Pattern DISGUISED_PATH = Pattern.compile("(?i)/(\\.|%2e){1,2}(/|$)|//|;");
  private static final Map<String, String> PROTECTIONS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin");

  private final Origins origins;
  private final Tokens tokens;
  private final int maxBodyMb;

  Gate(Origins origins, Tokens tokens, int maxBodyMb, Handler next) {
    super(next);
    this.origins = origins;
    this.tokens = tokens;
    this.maxBodyMb = maxBodyMb;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    PROTECTIONS.forEach(response.getHeaders()::put);
    try {
      String path = request.getHttpURI().getPath();
      if (path == null || DISGUISED_PATH.matcher(path).find()) {
        throw new Problem(400, "the path is not in its plain form");
      }
      origins.check(request);
      tokens.check(request.getMethod(), path, request.getHeaders().get("Authorization"));
      if (request.getLength() > (long) maxBodyMb << 20) {
        throw Uploads.tooLarge(maxBodyMb);
      }
    } catch (Problem problem) {
      Problems.send(response, callback, problem);
      return true;
    }
    return super.handle(request, response, callback);
  }
}
