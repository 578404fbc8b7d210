package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.InfluxDBContainer;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.DockerImageName;

@Tag("slow")
class ContainersTest {
  private static final Path COMPOSE = Cli.ROOT.resolve("docker-compose.yml");
  private static final Map<String, YamlNode> SERVICES =
      YamlFile.read(COMPOSE).get("services").entries();

  @TempDir Path folder;

  @Test
  void theEndToEndTestHoldsOnTheImagesOfTheComposeFile() throws IOException {
    assumeTrue(
        mayHaveDocker() && DockerClientFactory.instance().isDockerAvailable(),
        "there is no Docker engine");
    String token = UUID.randomUUID().toString();
    try (KafkaContainer kafka = new KafkaContainer(image("kafka"));
        InfluxDBContainer<?> influx = new InfluxDBContainer<>(image("influxdb"))) {
      kafka.start();
      influx.withOrganization("spanwatch").withBucket("spanwatch").withAdminToken(token).start();
      Api api = new Api(URI.create(influx.getUrl()));
      EndToEnd.run(
          folder,
          Map.of(
              "SPANWATCH_KAFKA_BOOTSTRAP_SERVERS", kafka.getBootstrapServers(),
              "SPANWATCH_INFLUXDB_URL", influx.getUrl(),
              "SPANWATCH_INFLUXDB_TOKEN", token),
          query ->
              Api.json(
                      api.get(
                          "/query?db=spanwatch&q="
                              + URLEncoder.encode(query, StandardCharsets.UTF_8),
                          "Authorization",
                          "Token " + token))
                  .at("/results/0/series/0/values/0/1"));
    }
  }

  @Test
  void theComposeFileIsValidAndNeedsItsSecrets() {
    List<Object> validate =
        List.of(
            Installed.program("docker-compose"),
            "--env-file",
            RunningService.write(folder.resolve("empty.env"), ""),
            "-f",
            COMPOSE,
            "config",
            "-q");
    Map<String, String> secrets =
        Map.of(
            "SPANWATCH_WRITE_TOKEN",
            "a",
            "INFLUXDB_TOKEN",
            "b",
            "INFLUXDB_PASSWORD",
            "c",
            "GRAFANA_PASSWORD",
            "d");
    try (Daemon with = new Daemon(folder.resolve("with.log"), secrets, validate);
        Daemon without = new Daemon(folder.resolve("without.log"), Map.of(), validate)) {
      assertThat(with.process().onExit().join().exitValue()).as(with.output()).isZero();
      assertThat(without.process().onExit().join().exitValue()).isNotZero();
    }
  }

  @Test
  void everyServiceHasAHealthCheckAVolumeAndOnlyLoopbackPorts() {
    assertThat(SERVICES).containsOnlyKeys("kafka", "influxdb", "grafana", "spanwatch");
    assertThat(SERVICES.values())
        .allMatch(service -> service.has("healthcheck") && service.has("volumes"))
        .flatMap(service -> service.items("ports").stream().map(YamlNode::text).toList())
        .isNotEmpty()
        .allMatch(port -> port.toString().startsWith("127.0.0.1:"));
  }

  private static DockerImageName image(String service) {
    return DockerImageName.parse(SERVICES.get(service).get("image").text());
  }

  /** Spares Testcontainers a search, and its complaints, where there is plainly no engine. */
  private static boolean mayHaveDocker() {
    return System.getenv("DOCKER_HOST") != null
        || Files.exists(Path.of("/var/run/docker.sock"))
        || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
  }
}
