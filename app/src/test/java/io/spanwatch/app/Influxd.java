package io.spanwatch.app;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real InfluxDB 1.x on loopback. The service makes the database {@code spanwatch} in it. */
public final class Influxd implements AutoCloseable {
  private final int port = Installed.freePort();
  private final Daemon daemon;

  public Influxd(Path folder) {
    Path program = Installed.program("influxd");
    String config =
        """
        reporting-enabled = false
        bind-address = "127.0.0.1:%d"
        [meta]
        dir = "%3$s/meta"
        [data]
        dir = "%3$s/data"
        wal-dir = "%3$s/wal"
        [monitor]
        store-enabled = false
        [http]
        bind-address = "127.0.0.1:%2$d"
        log-enabled = false
        """
            .formatted(Installed.freePort(), port, folder.resolve("influxdb"));
    Path file = RunningService.write(folder.resolve("influxdb.conf"), config);
    daemon = new Daemon(folder.resolve("influxd.log"), Map.of(), List.of(program, "-config", file));
    Api.eventually().until(() -> api().get("/ping").statusCode() == 204);
  }

  public Api api() {
    return Api.at(port);
  }

  /** The environment that points a service at it. */
  public Map<String, String> environment() {
    return Map.of("SPANWATCH_INFLUXDB_URL", api().address().toString());
  }

  /** The first statement's result, with its {@code series}. */
  public JsonNode query(String influxQl) {
    return api()
        .getJson("/query?db=spanwatch&q=" + URLEncoder.encode(influxQl, StandardCharsets.UTF_8))
        .at("/results/0");
  }

  /** The first field of the first row. */
  public JsonNode value(String influxQl) {
    return query(influxQl).at("/series/0/values/0/1");
  }

  public Daemon daemon() {
    return daemon;
  }

  @Override
  public void close() {
    daemon.close();
  }
}
