package io.spanwatch.ingest.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP address to which results are sent. Its path may be a secret, so only its host is shown.
 *
 * @param authorization the value of that header
 */
public record Endpoint(URI uri, @Nullable Secret authorization) {
  /** A user and password in the address become basic authentication, unless a token is given. */
  public static Endpoint of(String url, @Nullable Secret bearerToken) {
    try {
      URI uri = new URI(url);
      if (uri.getHost() == null
          || !Set.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
        throw new URISyntaxException("", "no host");
      }
      Secret authorization = uri.getUserInfo() == null ? null : basic(uri.getUserInfo());
      URI bare =
          uri.getRawUserInfo() == null ? uri : new URI(url.replace(uri.getRawUserInfo() + "@", ""));
      return new Endpoint(
          bare, bearerToken == null ? authorization : new Secret("Bearer " + bearerToken.value()));
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          "expected an address that starts with http:// or https://", e);
    }
  }

  public static Secret basic(String userAndPassword) {
    return new Secret(
        "Basic "
            + Base64.getEncoder().encodeToString(userAndPassword.getBytes(StandardCharsets.UTF_8)));
  }

  /** The address with a path after its own. */
  public URI below(String path) {
    return URI.create(uri.toString().replaceFirst("/+$", "") + path);
  }

  @Override
  public String toString() {
    return uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
  }
}
