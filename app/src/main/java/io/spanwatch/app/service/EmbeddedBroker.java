package io.spanwatch.app.service;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.metadata.storage.Formatter;
import scala.Option;

/**
 * A real, single KRaft broker in this JVM, on loopback. The Kafka classes that make it are not
 * public API, so no other file uses them.
 */
public final class EmbeddedBroker implements AutoCloseable {
  public static final String HOST = "127.0.0.1";

  private static final int NODE = 1;
  private static final int START_TIMEOUT_MS = 120_000;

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
    forgetFormerBroker();
    server.startup();
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  /**
   * Starts the controller alone, and has it forget the broker of the last run.
   *
   * <p>Otherwise the new broker first leads its partitions, and loses them when the old session
   * runs out. Kafka 4.4.0 takes a partition with no leader for a deleted one, and skips its
   * transaction markers, so a commit that a crash had cut off would hang for ever. It also spares
   * the wait.
   */
  private void forgetFormerBroker() throws IOException {
    try {
      Field field = KafkaRaftServer.class.getDeclaredField("controller");
      field.setAccessible(true);
      ControllerServer controller = (ControllerServer) ((Option<?>) field.get(server)).get();
      controller.startup();
      await(
          () ->
              controller.controller().isActive()
                  && !controller.metadataCache().currentImage().isEmpty());
      BooleanSupplier forgotten =
          () -> !controller.metadataCache().currentImage().cluster().brokers().containsKey(NODE);
      if (!forgotten.getAsBoolean()) {
        ControllerRequestContext request =
            new ControllerRequestContext(
                new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
        controller.controller().unregisterBroker(request, NODE).get();
        await(forgotten);
      }
    } catch (ReflectiveOperationException | ExecutionException | InterruptedException e) {
      throw new IOException("the embedded broker did not start: " + e.getMessage(), e);
    }
  }

  private static void await(BooleanSupplier condition) throws InterruptedException, IOException {
    for (int waitedMs = 0; !condition.getAsBoolean(); waitedMs += 10) {
      if (waitedMs > START_TIMEOUT_MS) {
        throw new IOException("the embedded broker's controller did not start");
      }
      Thread.sleep(10);
    }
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
    // The controller shares the broker's fate, and must never take its partitions for a late
    // heartbeat.
    config.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
    // The only replica is the right leader, however it stopped.
    config.put("unclean.leader.election.enable", "true");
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
