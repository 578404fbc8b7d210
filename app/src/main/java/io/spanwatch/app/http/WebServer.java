package io.spanwatch.app.http;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.settings.Secret;
import io.spanwatch.ingest.settings.ServiceSettings.Http;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.EagerContentHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.slf4j.LoggerFactory;

/** Listens, and puts the gate before every route. */
public final class WebServer implements AutoCloseable {
  private static final int IDLE_MS = 20_000;
  private static final int MOST_CONNECTIONS = 2_000;

  private final Http http;
  private final Javalin javalin;

  public WebServer(
      Http http,
      Supplier<Catalog> catalogs,
      Map<String, String> environment,
      Consumer<RoutesConfig> routes) {
    this.http = http;
    Tokens tokens = new Tokens(http.writeToken(), http.readToken(), catalogs, environment);
    Handler gathering =
        new EagerContentHandler(
            new EagerContentHandler.RetainedContentLoaderFactory(Uploads.SMALL_BYTES, 0, false));
    javalin =
        Javalin.start(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.http.prefer405over404 = true;
              config.jetty.addConnector((server, base) -> connector(http, server, base));
              config.jetty.modifyServer(
                  server -> {
                    server.setHandler(
                        new Gate(
                            new Origins(http.allowedHosts()), tokens, http.maxBodyMb(), gathering));
                    server.setErrorHandler(Problems::handleError);
                    server.addBean(new NetworkConnectionLimit(MOST_CONNECTIONS, server));
                  });
              Problems.addTo(config.routes);
              routes.accept(config.routes);
            });
  }

  /** Refuses settings that would let anybody on the network write, or that cannot work. */
  public static Http checked(Http http) {
    Optional.ofNullable(http.tlsKeystore()).ifPresent(file -> tls(file, http));
    try {
      if (!InetAddress.getByName(http.host()).isLoopbackAddress()) {
        if (http.writeToken() == null) {
          throw new InputException(
              "listening on "
                  + http.host()
                  + " lets other machines in; set SPANWATCH_WRITE_TOKEN first");
        }
        if (http.readToken() == null) {
          LoggerFactory.getLogger(WebServer.class)
              .warn(
                  "Anybody who can reach this machine can read the results; SPANWATCH_READ_TOKEN stops that");
        }
      }
    } catch (UnknownHostException e) {
      throw new InputException("http.host: unknown host '" + http.host() + "'", e);
    }
    return http;
  }

  /** Adds {@code /health}, which is 200 while {@code problem} is empty, and {@code /metrics}. */
  public static void addOperations(
      RoutesConfig routes, Supplier<Optional<String>> problem, Supplier<String> metrics) {
    routes.get(
        "/health",
        context -> {
          Optional<String> reason = problem.get();
          if (reason.isPresent()) {
            throw new Problem(503, reason.get());
          }
          context.contentType("application/json").result("{\"status\":\"ok\"}");
        });
    routes.get(
        "/metrics",
        context ->
            context.contentType("text/plain; version=0.0.4; charset=utf-8").result(metrics.get()));
  }

  public URI address() {
    String host = http.host().matches("0\\.0\\.0\\.0|::") ? "127.0.0.1" : http.host();
    String scheme = http.tlsKeystore() == null ? "http" : "https";
    return URI.create(
        scheme + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + javalin.port());
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private static Connector connector(Http http, Server server, HttpConfiguration base) {
    base.setSendServerVersion(false);
    Path keystore = http.tlsKeystore();
    ServerConnector connector;
    if (keystore == null) {
      connector = new ServerConnector(server, new HttpConnectionFactory(base));
    } else {
      base.addCustomizer(new SecureRequestCustomizer(false));
      connector = new ServerConnector(server, tls(keystore, http), new HttpConnectionFactory(base));
    }
    connector.setHost(http.host());
    connector.setPort(http.port());
    connector.setIdleTimeout(IDLE_MS);
    connector.setAcceptQueueSize(512);
    return connector;
  }

  private static SslContextFactory.Server tls(Path keystore, Http http) {
    String password = Optional.ofNullable(http.tlsPassword()).map(Secret::value).orElse("");
    SslContextFactory.Server tls = new SslContextFactory.Server();
    try {
      tls.setKeyStore(KeyStore.getInstance(keystore.toFile(), password.toCharArray()));
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new InputException(
          keystore + ": http.tls_keystore needs a PKCS #12 file that opens with http.tls_password",
          e);
    }
    tls.setKeyManagerPassword(password);
    return tls;
  }
}
