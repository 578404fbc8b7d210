package io.spanwatch.app.service;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * A real, single KRaft broker in this JVM, on loopback. The two Kafka classes that make it are not
 * public API, so no other file uses them.
 */
public final class EmbeddedBroker implements AutoCloseable {
  public static final String HOST = "127.0.0.1";

  private static final int NODE = 1;

  private final KafkaRaftServer server;

  /** Returns once the broker serves. {@code overrides} are Kafka's own broker settings. */
  public EmbeddedBroker(Path folder, int port, Map<String, String> overrides) throws IOException {
    if (!Files.exists(folder)) {
      format(folder);
    }
    Properties config = new Properties();
    config.putAll(settings(folder, port));
    config.putAll(overrides);
    server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    server.startup();
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  /** In a folder beside it, so that a crash during the first start leaves nothing half made. */
  private static void format(Path folder) throws IOException {
    Path draft = folder.resolveSibling(folder.getFileName() + ".new");
    DataFolder.delete(draft);
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .setControllerListenerName("CONTROLLER")
          .addDirectory(draft.toString())
          .setMetadataLogDirectory(draft.toString())
          .run();
    } catch (Exception e) {
      throw new IOException(
          "the broker's folder " + folder + " cannot be made: " + e.getMessage(), e);
    }
    Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Map<String, String> settings(Path folder, int port) {
    String controller = HOST + ":" + Ports.requireFree(HOST, 0, "a restart");
    Map<String, String> config = new HashMap<>();
    config.put("node.id", String.valueOf(NODE));
    config.put("process.roles", "broker,controller");
    config.put("log.dirs", folder.toString());
    config.put("listeners", "CLIENTS://" + HOST + ":" + port + ",CONTROLLER://" + controller);
    config.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
    config.put("inter.broker.listener.name", "CLIENTS");
    config.put("controller.listener.names", "CONTROLLER");
    config.put("controller.quorum.voters", NODE + "@" + controller);
    config.put("auto.create.topics.enable", "false");
    // With no replica, only a flush makes an acknowledgement true. It covers every topic, so that
    // offsets, transactions and state agree after a power cut.
    config.put("log.flush.interval.messages", "1");
    for (String internal :
        new String[] {"offsets.topic", "transaction.state.log", "share.coordinator.state.topic"}) {
      config.put(internal + ".replication.factor", "1");
      config.put(internal + ".num.partitions", "1");
      config.put(internal + ".segment.bytes", String.valueOf(4 << 20));
    }
    config.put("transaction.state.log.min.isr", "1");
    config.put("share.coordinator.state.topic.min.isr", "1");
    // Offsets are how far the record has been counted: they must outlast any time switched off.
    config.put("offsets.retention.minutes", String.valueOf(100 * 366 * 24 * 60));
    config.put("group.initial.rebalance.delay.ms", "0");
    // After a crash the broker waits out its own former session.
    config.put("broker.session.timeout.ms", "5000");
    config.put("broker.heartbeat.interval.ms", "250");
    config.put("controlled.shutdown.enable", "false");
    config.put("metadata.max.idle.interval.ms", "0");
    config.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
    config.put("log.index.size.max.bytes", String.valueOf(1 << 20));
    config.put("log.retention.check.interval.ms", "30000");
    config.put("log.segment.delete.delay.ms", "5000");
    config.put("num.network.threads", "2");
    config.put("num.io.threads", "4");
    config.put("background.threads", "2");
    return config;
  }
}
