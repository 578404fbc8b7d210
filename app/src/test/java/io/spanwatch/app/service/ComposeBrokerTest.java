package io.spanwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.Installed;
import io.spanwatch.app.RunningService;
import io.spanwatch.ingest.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the compose file's start script and broker settings on Kafka's own programs, without the
 * image. The former broker's session never runs out here, so a new one starts only if it is
 * forgotten.
 */
@Tag("slow")
class ComposeBrokerTest {
  @TempDir Path folder;

  @Test
  void afterAKillTheFormerBrokerIsForgottenAndItsRecordsRemain() throws Exception {
    int port = Installed.freePort();
    Map<String, String> environment = environment(port);
    Path settings =
        RunningService.write(
            folder.resolve("server.properties"),
            environment.entrySet().stream()
                .map(
                    entry ->
                        entry
                                .getKey()
                                .substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.')
                            + "="
                            + entry.getValue())
                .collect(Collectors.joining("\n")));
    Path server = program("kafka-server-start.sh", "kafka.Kafka");
    program("kafka-cluster.sh", "org.apache.kafka.tools.ClusterTool");
    Path format = program("kafka-storage.sh", "kafka.tools.StorageTool");
    // Like the image's own command, this formats a new folder and then starts the node.
    String run =
        "\"$0\" format --ignore-formatted -t 5L6g3nShT-eMCtK--X86sw -c \"$2\" && exec \"$1\" \"$2\"";
    environment.put("KAFKA_HOME", folder.toString());
    List<Object> command =
        List.of(
            "bash",
            Cli.ROOT.resolve("config/kafka/forget-former-broker.sh"),
            "sh",
            "-c",
            run,
            format,
            server,
            settings);
    Map<String, Object> client = Map.of("bootstrap.servers", "127.0.0.1:" + port);
    try (Daemon kafka = new Daemon(folder.resolve("kafka.log"), environment, command);
        Admin admin = Admin.create(client)) {
      admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1))).all().get();
      assertThat(nextOffset(client)).isZero();
      kafka.kill();
      kafka.start();
      Api.eventually().until(() -> kafka.output().contains("Broker 1 is no longer registered"));
      assertThat(nextOffset(client)).isEqualTo(1);
    }
  }

  private Map<String, String> environment(int port) {
    int controller = Installed.freePort();
    Map<String, String> environment = new HashMap<>();
    YamlFile.read(Cli.ROOT.resolve("docker-compose.yml"))
        .get("services")
        .get("kafka")
        .get("environment")
        .entries()
        .forEach((name, value) -> environment.put(name, value.text()));
    environment.put(
        "KAFKA_LISTENERS", "INSIDE://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controller);
    environment.put("KAFKA_ADVERTISED_LISTENERS", "INSIDE://127.0.0.1:" + port);
    environment.put("KAFKA_CONTROLLER_QUORUM_VOTERS", "1@127.0.0.1:" + controller);
    environment.put("KAFKA_LOG_DIRS", folder.resolve("data").toString());
    environment.put("KAFKA_BROKER_SESSION_TIMEOUT_MS", String.valueOf(Integer.MAX_VALUE));
    return environment;
  }

  private Path program(String name, String mainClass) throws IOException {
    String script =
        "#!/bin/sh\nexec '%s/bin/java' -Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp '%s' %s \"$@\"\n"
            .formatted(
                System.getProperty("java.home"), System.getProperty("java.class.path"), mainClass);
    return Files.setPosixFilePermissions(
        RunningService.write(folder.resolve("bin/" + name), script),
        PosixFilePermissions.fromString("rwx------"));
  }

  private static long nextOffset(Map<String, Object> client) throws Exception {
    try (Producer<String, byte[]> producer =
        new KafkaProducer<>(client, new StringSerializer(), new ByteArraySerializer())) {
      return producer.send(new ProducerRecord<>("kept", new byte[1])).get().offset();
    }
  }
}
