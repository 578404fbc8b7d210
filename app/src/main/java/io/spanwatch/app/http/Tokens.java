package io.spanwatch.app.http;

import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.settings.Secret;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may do what. Reading needs a token once there is a read token. Writing needs one once there
 * is a read or a write token, and so does posting to a site that has a token of its own.
 */
record Tokens(
    @Nullable Secret write,
    @Nullable Secret read,
    Supplier<Catalog> catalogs,
    Map<String, String> environment) {
  private static final Pattern OPEN = Pattern.compile("/|/health|/page/.+");
  private static final Pattern SITE_POST = Pattern.compile("/api/v1/sites/([^/]+)/vehicles/?");
  private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

  /** The path is the raw one, by which routes are matched too. */
  void check(String method, String path, @Nullable String authorization) {
    boolean reading = method.equals("GET") || method.equals("HEAD");
    if (reading && OPEN.matcher(path).matches()) {
      return;
    }
    Matcher bearer = BEARER.matcher(String.valueOf(authorization));
    String offered = bearer.matches() ? bearer.group(1) : "";
    if (is(write, offered)
        || (reading ? read == null || is(read, offered) : mayPost(path, offered))) {
      return;
    }
    boolean known =
        is(read, offered)
            || catalogs.get().siteIds().stream().anyMatch(site -> is(tokenOf(site), offered));
    if (known) {
      throw new Problem(403, "this token does not allow that");
    }
    throw new Problem(
        401, offered.isEmpty() ? "a bearer token is needed" : "the token is not known");
  }

  private boolean mayPost(String path, String offered) {
    Matcher post = SITE_POST.matcher(path);
    boolean open = write == null && read == null;
    if (post.matches()) {
      String site = URLDecoder.decode(post.group(1), StandardCharsets.UTF_8);
      return is(tokenOf(site), offered) || (open && !hasToken(site));
    }
    boolean reachesAnySite =
        path.startsWith("/api/v1/vehicles") || path.startsWith("/api/v1/backup");
    return open && !(reachesAnySite && catalogs.get().siteIds().stream().anyMatch(this::hasToken));
  }

  private boolean hasToken(String site) {
    return catalogs.get().settings(site).tokenEnv() != null;
  }

  private @Nullable Secret tokenOf(String site) {
    return Optional.ofNullable(catalogs.get().settings(site).tokenEnv())
        .map(variable -> environment.getOrDefault(variable, "").strip())
        .filter(value -> !value.isEmpty())
        .map(Secret::new)
        .orElse(null);
  }

  private static boolean is(@Nullable Secret token, String offered) {
    return token != null && token.matches(offered);
  }

  /** Leaves out the environment. */
  @Override
  public String toString() {
    return "Tokens";
  }
}
