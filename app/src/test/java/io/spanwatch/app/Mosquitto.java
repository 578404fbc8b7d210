package io.spanwatch.app;

import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real MQTT broker on loopback, which keeps its sessions over a restart. */
final class Mosquitto implements AutoCloseable {
  final int port = Installed.freePort();
  private final Path program = Installed.program("mosquitto");
  private final Path folder;
  private Process process;

  /** The settings may open more listeners. The first one takes anybody. */
  Mosquitto(Path folder, String settings) throws IOException {
    this.folder = folder;
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        """
        per_listener_settings true
        log_type all
        user %s
        persistence true
        persistence_location %s/
        listener %d 127.0.0.1
        allow_anonymous true
        %s
        """
            .formatted(System.getProperty("user.name"), folder, port, settings));
    start();
  }

  void start() throws IOException {
    process =
        new ProcessBuilder(program.toString(), "-c", "mosquitto.conf")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("mosquitto.log").toFile())
            .start();
    await()
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
  }

  /** Returns once the broker holds every message. */
  void publish(String topic, List<String> messages) {
    var client =
        MqttClient.builder()
            .useMqttVersion3()
            .serverHost("127.0.0.1")
            .serverPort(port)
            .buildBlocking();
    client.connect();
    for (String message : messages) {
      client
          .publishWith()
          .topic(topic)
          .qos(MqttQos.AT_LEAST_ONCE)
          .payload(message.getBytes(StandardCharsets.UTF_8))
          .send();
    }
    client.disconnect();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
