package io.spanwatch.dashboards.api;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the page's own files from the class path. They hold no data, and need no token. */
final class PageFiles {
  private static final String FOLDER = "/io/spanwatch/dashboards/page/";
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.esm.min.js";
  private static final Pattern NAME = Pattern.compile("(?:[a-z-]+/)?[a-z0-9-]+\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  private PageFiles() {}

  static void index(Context request) {
    Replies.send(request, "text/html; charset=utf-8", read(FOLDER + "index.html"));
  }

  static void file(Context request) {
    String name = request.pathParam("file");
    Matcher matcher = NAME.matcher(name);
    if (!matcher.matches()) {
      throw missing();
    }
    Replies.send(
        request,
        Objects.requireNonNull(TYPES.get(matcher.group(1))),
        read(name.equals("echarts.js") ? ECHARTS : FOLDER + name));
  }

  static byte[] read(String resource) {
    try (InputStream in = PageFiles.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw missing();
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Problem missing() {
    return new Problem(404, "the page has no such file");
  }
}
