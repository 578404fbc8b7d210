package io.spanwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.Installed;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import io.spanwatch.app.http.WebServer;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.settings.ServiceSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class AccessTest {
  private static final String ROAD = "/api/v1/sites/road/vehicles";
  private static final String TABLE = Samples.tandems("2021-01-01T00:00:00Z", 0);
  private static final String[] WRITER = {"Authorization", "Bearer write-secret"};
  private static final String[] READER = {"Authorization", "Bearer read-secret"};
  private static final String[] RECORDER = {"Authorization", "Bearer road-secret"};

  @TempDir static Path folder;
  private static RunningService running;
  private static Api api;

  @BeforeAll
  static void start() {
    RunningService.configure(folder, "bridges/span.yaml", Samples.SPAN);
    RunningService.configure(folder, "sites/road.yaml", "token_env: ROAD_TOKEN");
    RunningService.configure(folder, "sites/ramp.yaml", "");
    RunningService.configure(
        folder, "spanwatch.yaml", "http: {max_body_mb: 1, allowed_hosts: [bridges.example.org]}");
    running =
        new RunningService(
            folder,
            Map.of(
                "SPANWATCH_WRITE_TOKEN",
                "write-secret",
                "SPANWATCH_READ_TOKEN",
                "read-secret",
                "ROAD_TOKEN",
                "road-secret"));
    api = running.api();
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  @Test
  void eachTokenDoesItsOwnJob() {
    for (String path : List.of("/api/v1/bridges", "/metrics", "/api/v1/backup", ROAD)) {
      assertThat(
              List.of(
                  api.get(path),
                  api.get(path, RECORDER),
                  api.get(path, READER),
                  api.get(path, WRITER)))
          .as(path)
          .extracting(HttpResponse::statusCode)
          .containsExactly(401, 403, 200, 200);
    }
    assertThat(
            List.of(
                api.post(ROAD, TABLE),
                api.post(ROAD, TABLE, "Authorization", "Bearer guess"),
                api.post(ROAD, TABLE, READER),
                api.post("/api/v1/sites/ramp/vehicles", TABLE, RECORDER),
                api.post("/api/v1/vehicles", TABLE, RECORDER),
                api.post("/api/v1/bridges/span/field-data", "{}", RECORDER),
                api.post(ROAD, TABLE, RECORDER),
                api.post(ROAD, TABLE, WRITER)))
        .extracting(HttpResponse::statusCode)
        .containsExactly(401, 401, 403, 403, 403, 403, 200, 200);
    assertThat(api.get("/metrics", READER).body()).doesNotContain("secret");
  }

  @Test
  void healthAndThePagesFilesAreOpenAndTellNothing() {
    assertThat(api.get("/health").body()).isEqualTo("{\"status\":\"ok\"}");
    assertThat(api.get("/").headers().firstValue("Content-Security-Policy"))
        .get()
        .asString()
        .contains("default-src 'self'", "frame-ancestors 'none'");
  }

  @Test
  void refusalsAreProblemDocuments() {
    assertThat(
            List.of(
                api.get("/api/v1/bridges"),
                api.get("/api/v1/nothing", READER),
                api.post("/api/v1/sites/raod/vehicles", TABLE, WRITER),
                api.post(ROAD, "", WRITER),
                api.post(
                    ROAD,
                    "timestamp,lane,axle1,axle2,spacing1\n2021-01-01T00:00:00Z,1,5,5,2\n",
                    WRITER)))
        .allSatisfy(
            refusal ->
                assertThat(refusal.headers().firstValue("Content-Type"))
                    .get()
                    .asString()
                    .startsWith("application/problem+json"))
        .extracting(refusal -> Api.json(refusal).path("status").asInt())
        .containsExactly(401, 404, 404, 400, 400);
  }

  @Test
  void otherWebPagesAreKeptOut() throws IOException {
    String token = "Authorization: Bearer write-secret\r\n";
    String own = "Host: " + api.address().getAuthority() + "\r\n";
    assertThat(statusOf("GET /api/v1/bridges", token + "Host: rebound.example\r\n")).isEqualTo(403);
    assertThat(statusOf("POST " + ROAD, token + own + "Origin: https://other.example\r\n"))
        .isEqualTo(403);
    assertThat(statusOf("POST " + ROAD, token + own + "Origin: http://127.0.0.1:1\r\n"))
        .isEqualTo(403);
    assertThat(
            statusOf(
                "GET /api/v1/bridges",
                token + own + "Sec-Fetch-Site: cross-site\r\nSec-Fetch-Mode: no-cors\r\n"))
        .isEqualTo(403);
    assertThat(statusOf("GET /page/../api/v1/bridges", own)).isEqualTo(400);
    assertThat(statusOf("GET /api/v1/bridges", token + own + "Origin: " + api.address() + "\r\n"))
        .isEqualTo(200);
    assertThat(
            statusOf(
                "GET /api/v1/bridges", token + own + "Origin: https://bridges.example.org\r\n"))
        .isEqualTo(200);
    assertThat(statusOf("GET /api/v1/bridges", token + "Host: bridges.example.org\r\n"))
        .isEqualTo(200);
  }

  @Test
  void oversizedAndStalledPostsStarveNobody() throws IOException {
    String head = "Host: localhost\r\nAuthorization: Bearer write-secret\r\nContent-Length: ";
    assertThat(statusOf("POST " + ROAD, head + "5000000000\r\n")).isEqualTo(413);
    List<Socket> stalled = new ArrayList<>();
    try {
      for (int i = 0; i < 400; i++) {
        stalled.add(
            open("POST " + ROAD, head + "900000\r\n", i % 4 == 0 ? "x".repeat(70_000) : "x"));
      }
      assertThat(api.post(ROAD, TABLE, WRITER).statusCode()).isEqualTo(200);
      assertThat(api.get("/health").statusCode()).isEqualTo(200);
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  @Test
  void aStartThatWouldBeUnsafeOrCannotWorkIsRefused() throws IOException {
    Path config = folder.resolve("config");
    assertThat(
            Cli.run(
                "serve", "--config", config, "--data", folder.resolve("a"), "--host", "0.0.0.0"))
        .matches(run -> run.status() == 2 && run.err().contains("SPANWATCH_WRITE_TOKEN"));
    assertThat(Cli.run("serve", "--config", config, "--data", folder.resolve("data"), "--port", 0))
        .matches(run -> run.status() == 1 && run.err().contains("in use by another Spanwatch"));
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(
              Cli.run(
                      "serve",
                      "--config",
                      config,
                      "--data",
                      folder.resolve("b"),
                      "--port",
                      taken.getLocalPort())
                  .err())
          .contains("port " + taken.getLocalPort(), "--port");
    }
    Path fed = folder.resolve("fed");
    RunningService.configure(fed, "bridges/span.yaml", Samples.SPAN);
    RunningService.configure(fed, "spanwatch.yaml", "feeds: {folders: [{path: in, site: raod}]}");
    assertThat(
            Cli.run("serve", "--config", fed.resolve("config"), "--data", fed.resolve("data"))
                .err())
        .contains("unknown site 'raod'", "'road'");
    Path newer = RunningService.write(folder.resolve("c/format-version"), "3\n").getParent();
    assertThat(Cli.run("serve", "--config", config, "--data", newer).err())
        .contains("format version 3");
    assertThat(newer.toFile().list()).containsExactly("format-version");
  }

  @Test
  void aKeystoreSwitchesOnHttps() throws Exception {
    Path keystore = folder.resolve("server.p12");
    List<Object> keytool =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool"), "-keystore", keystore));
    keytool.addAll(
        List.of(
            "-genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1 -storepass for-a-test"
                .split(" ")));
    assertThat(new Daemon(folder.resolve("keytool.log"), Map.of(), keytool).process().waitFor())
        .isZero();
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(keystore.toFile(), "for-a-test".toCharArray()));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    Map<String, String> environment =
        Map.of(
            "SPANWATCH_HTTP_TLS_KEYSTORE",
            keystore.toString(),
            "SPANWATCH_HTTP_TLS_PASSWORD",
            "for-a-test");
    ServiceSettings.Http http =
        ServiceSettings.read(folder.resolve("config"), environment)
            .http()
            .at(null, Installed.freePort());
    try (WebServer server =
        new WebServer(
            http,
            () -> new Catalog(List.of(), Map.of()),
            Map.of(),
            routes -> WebServer.addOperations(routes, Optional::empty, () -> ""))) {
      HttpResponse<String> health =
          HttpClient.newBuilder()
              .sslContext(tls)
              .build()
              .send(
                  HttpRequest.newBuilder(server.address().resolve("/health")).build(),
                  HttpResponse.BodyHandlers.ofString());
      assertThat(health.sslSession()).isPresent();
      assertThat(health.statusCode()).isEqualTo(200);
    }
  }

  private static Socket open(String request, String headers, String body) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.address().getPort());
    socket
        .getOutputStream()
        .write(
            (request + " HTTP/1.1\r\n" + headers + "\r\n" + body)
                .getBytes(StandardCharsets.US_ASCII));
    return socket;
  }

  private static int statusOf(String request, String headers) throws IOException {
    try (Socket socket = open(request, headers, "")) {
      return Integer.parseInt(
          new BufferedReader(
                  new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
              .readLine()
              .substring(9, 12));
    }
  }
}
