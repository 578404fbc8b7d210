package io.spanwatch.app.http;

import io.spanwatch.dashboards.api.Problem;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.Request;

/** Keeps other web pages in the user's browser from posting to the service or reading from it. */
record Origins(List<String> allowedHosts) {
  /** A page can point a name of its own at this machine, but cannot make an address its name. */
  private static final Pattern NOT_REBINDABLE =
      Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\p{XDigit}:.]+]");

  void check(Request request) {
    HttpFields headers = request.getHeaders();
    String host = Request.getServerName(request).toLowerCase(Locale.ROOT);
    if (!NOT_REBINDABLE.matcher(host).matches() && !allowedHosts.contains(host)) {
      throw new Problem(
          403, "the service does not answer to this host name; add it to http.allowed_hosts");
    }
    String origin = headers.get("Origin");
    boolean otherPage = origin == null ? isEmbeddedElsewhere(headers) : !isOwn(origin, headers);
    if (otherPage) {
      throw new Problem(
          403,
          "requests from other web pages are refused; behind a proxy, add its name to http.allowed_hosts");
    }
  }

  /** Behind a proxy that rewrites Host, the page's own origin is a listed name. */
  private boolean isOwn(String origin, HttpFields headers) {
    String authority = origin.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "");
    if (authority.equalsIgnoreCase(headers.get("Host"))) {
      return true;
    }
    boolean listed = allowedHosts.contains(authority.replaceFirst(":\\d+$", ""));
    return listed
        && (headers.get("Sec-Fetch-Site") == null
            || "same-origin".equals(headers.get("Sec-Fetch-Site")));
  }

  /** A link from elsewhere may be followed. An image or a script there may not be ours. */
  private static boolean isEmbeddedElsewhere(HttpFields headers) {
    String site = headers.get("Sec-Fetch-Site");
    return ("cross-site".equals(site) || "same-site".equals(site))
        && !"navigate".equals(headers.get("Sec-Fetch-Mode"));
  }
}
