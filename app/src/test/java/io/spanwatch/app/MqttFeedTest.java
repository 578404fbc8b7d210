package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.feeds.FeedSettings;
import io.spanwatch.ingest.feeds.MqttFeed;
import io.spanwatch.ingest.feeds.Target;
import io.spanwatch.ingest.feeds.WaitingMessages;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.YamlFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class MqttFeedTest {
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  @TempDir Path folder;
  private final List<String> held = new CopyOnWriteArrayList<>();
  private volatile boolean kafkaIsDown;

  private MqttFeed feed(String broker, Map<String, String> environment) {
    String yaml =
        "mqtt: [{" + broker + ", topics: [{topic: 'wim/{site}'}, {topic: 'gauge/#', sensor: G1}]}]";
    FeedSettings settings =
        FeedSettings.read(YamlFile.parse(yaml, folder.resolve("spanwatch.yaml")));
    MqttFeed feed =
        new MqttFeed(
            settings.mqtt().get(0),
            this::deliver,
            new WaitingMessages(folder.resolve("waiting"), this::deliver, target -> true, () -> {}),
            environment);
    feed.start();
    return feed;
  }

  private MqttFeed connected(Mosquitto broker) {
    MqttFeed feed = feed("url: 'mqtt://127.0.0.1:" + broker.port + "'", Map.of());
    await().atMost(PATIENCE).until(() -> feed.status().working());
    return feed;
  }

  private void deliver(Target target, Source source) throws IOException {
    String text = new String(Sources.firstBytes(source, 99), StandardCharsets.UTF_8);
    if (kafkaIsDown) {
      throw new IOException("Kafka is down");
    }
    if (text.equals("junk")) {
      throw new InputException(source.name() + ": junk");
    }
    held.add(target.id() + " " + text);
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }

  @Test
  void routesByTopicKeepsSamplesInOrderAndGetsPastJunk() throws IOException {
    try (Mosquitto broker = new Mosquitto(folder, "");
        MqttFeed feed = connected(broker)) {
      broker.publish("wim/north", Collections.nCopies(30, "junk"));
      broker.publish("gauge/a/b", numbered("", 200));
      await().atMost(PATIENCE).until(() -> held.size() == 200 && feed.status().refused() == 30);
      assertThat(held).isEqualTo(numbered("G1 ", 200));
    }
  }

  @Test
  void whatKafkaDidNotHoldComesAgainAfterARestart() throws IOException {
    try (Mosquitto broker = new Mosquitto(folder, "")) {
      kafkaIsDown = true;
      try (MqttFeed feed = connected(broker)) {
        broker.publish("wim/north", numbered("", 60));
        await()
            .atMost(PATIENCE)
            .until(() -> String.valueOf(feed.status().problem()).contains("Kafka is down"));
      }
      broker.publish("wim/south", List.of("while away"));
      kafkaIsDown = false;
      try (MqttFeed feed = connected(broker)) {
        await().atMost(PATIENCE).until(() -> feed.status().delivered() == 61);
      }
      assertThat(held).containsAll(numbered("north ", 60)).contains("south while away");
    }
  }

  @Test
  void outlastsARestartOfTheBrokerWithMessagesInFlight() throws IOException {
    try (Mosquitto broker = new Mosquitto(folder, "");
        MqttFeed feed = connected(broker)) {
      kafkaIsDown = true;
      broker.publish("wim/north", numbered("", 60));
      await().atMost(PATIENCE).until(() -> !feed.status().working());
      broker.close();
      kafkaIsDown = false;
      await()
          .atMost(PATIENCE)
          .until(() -> String.valueOf(feed.status().problem()).contains("no connection"));
      broker.start();
      broker.publish("wim/south", List.of("afterwards"));
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(held)
                      .containsAll(numbered("north ", 60))
                      .contains("south afterwards"));
      assertThat(feed.status().working()).isTrue();
    }
  }

  @Test
  void usesTlsAndAPasswordFromTheEnvironment() throws Exception {
    run(
        "openssl",
        "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out ca.pem");
    run("mosquitto_passwd", "-b -c passwords recorder test-password");
    int port = Installed.freePort();
    String listener =
        "listener "
            + port
            + " 127.0.0.1\ncertfile ca.pem\nkeyfile key.pem\npassword_file passwords";
    String untrusted =
        "url: 'mqtts://127.0.0.1:" + port + "', username: recorder, password_env: WORD";
    String trusted = untrusted + ", ca_file: ca.pem";
    try (Mosquitto broker = new Mosquitto(folder, listener)) {
      assertThatThrownBy(() -> feed(trusted, Map.of())).hasMessageContaining("is not set");
      try (MqttFeed feed = feed(untrusted, Map.of("WORD", "test-password"))) {
        await()
            .atMost(PATIENCE)
            .until(() -> String.valueOf(feed.status().problem()).contains("certif"));
      }
      try (MqttFeed feed = feed(trusted, Map.of("WORD", "mistyped"))) {
        await()
            .atMost(PATIENCE)
            .until(() -> String.valueOf(feed.status().problem()).contains("NOT_AUTHORIZED"));
      }
      try (MqttFeed feed = feed(trusted, Map.of("WORD", "test-password"))) {
        await().atMost(PATIENCE).until(() -> feed.status().working());
        broker.publish("wim/north", List.of("safe"));
        await().atMost(PATIENCE).until(() -> held.contains("north safe"));
      }
    }
  }

  private void run(String program, String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ")));
    command.add(0, Installed.program(program).toString());
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
