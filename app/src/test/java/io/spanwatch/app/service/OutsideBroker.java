package io.spanwatch.app.service;

import io.spanwatch.app.Daemon;
import io.spanwatch.app.Installed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A real broker in a process of its own, which lets in only clients that sign in with SASL. */
public final class OutsideBroker {
  static final String PASSWORD = "broker-secret-for-a-test";

  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"spanwatch\" password=\""
          + PASSWORD
          + "\"";

  final Daemon daemon;
  private final int port = Installed.freePort();

  OutsideBroker(Path folder) {
    daemon =
        Daemon.java(
            folder.resolve("broker.log"),
            Map.of(),
            OutsideBroker.class,
            folder.resolve("broker"),
            port);
  }

  public static void main(String[] args) throws IOException {
    new EmbeddedBroker(
        Path.of(args[0]),
        Integer.parseInt(args[1]),
        Map.of(
            "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.clients.plain.sasl.jaas.config",
                LOGIN + " user_spanwatch=\"" + PASSWORD + "\";"));
  }

  /** What points a service at it. */
  Map<String, String> environment() {
    return Map.of(
        "SPANWATCH_KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + port,
        "SPANWATCH_KAFKA_PARTITIONS", "2",
        "SPANWATCH_KAFKA_PROPERTIES_SECURITY_PROTOCOL", "SASL_PLAINTEXT",
        "SPANWATCH_KAFKA_PROPERTIES_SASL_MECHANISM", "PLAIN",
        "SPANWATCH_KAFKA_PROPERTIES_SASL_JAAS_CONFIG", LOGIN + ";");
  }
}
