package io.spanwatch.streams;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.publish.TopicReader;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.streams.bridges.BridgeProcessor;
import io.spanwatch.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The settings with which the topics under one prefix were created. This record is stored in the
 * installation topic, and its format version stands for the formats of all the other topics.
 *
 * @param partitions the partition count of each keyed topic. It cannot change, because a duplicate
 *     is only detected if it reaches the same partition as the original.
 */
public record Installation(int partitions) {
  private static final Logger LOG = LoggerFactory.getLogger(Installation.class);

  /**
   * Version 2 has deliveries and withdrawals. Writing it keeps the first release off the topics.
   */
  private static final int VERSION = 2;

  /** Retention goes by a record's timestamp, so the broker replaces that of a user's producer. */
  private static final Map<String, String> STAMPED_BY_BROKER =
      Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");

  private static final Map<String, String> FOR_GOOD =
      Map.of(
          TopicConfig.RETENTION_MS_CONFIG,
          "-1",
          TopicConfig.RETENTION_BYTES_CONFIG,
          "-1",
          TopicConfig.CLEANUP_POLICY_CONFIG,
          "delete");
  private static final Map<String, String> LATEST_BY_KEY =
      Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "compact");

  /**
   * Creates the missing topics. If a newer release wrote the existing ones, it fails before it
   * writes anything.
   */
  static Installation open(Admin admin, KafkaSettings kafka)
      throws ExecutionException, InterruptedException {
    Topics topics = kafka.topics();
    Set<String> existing = admin.listTopics().names().get();
    Optional<Installation> recorded =
        existing.contains(topics.installation()) ? read(kafka) : Optional.empty();
    int partitions = recorded.map(Installation::partitions).orElse(kafka.partitions());
    List<NewTopic> wanted = topics(kafka, partitions);
    List<NewTopic> missing =
        wanted.stream().filter(topic -> !existing.contains(topic.name())).toList();
    requireInternalTopicsAllowed(admin, kafka, partitions, existing);
    if (!missing.isEmpty()) {
      admin.createTopics(missing).all().get();
    }
    List<String> found = topics.ofRecord().stream().filter(existing::contains).toList();
    for (TopicDescription topic : admin.describeTopics(found).allTopicNames().get().values()) {
      if (topic.partitions().size() != partitions) {
        throw new InputException(
            "the topic "
                + topic.name()
                + " has "
                + Words.count(topic.partitions().size(), "partition")
                + ", and this installation needs "
                + partitions
                + "; to change their number, restore a backup under another kafka.topic_prefix");
      }
    }
    updateExisting(admin, kafka, existing);
    String largest = kafka.topicConfig().getOrDefault(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, "0");
    if (!largest.matches("\\d{1,18}") || Long.parseLong(largest) <= KafkaSettings.LARGEST_RECORD) {
      LOG.warn(
          "kafka.topic_config does not make room for records of {} bytes. A result that its topic refuses would stop all processing",
          KafkaSettings.LARGEST_RECORD);
    }
    Installation installation = new Installation(partitions);
    try (Producer<String, byte[]> producer =
        new KafkaProducer<>(kafka.client(), new StringSerializer(), new ByteArraySerializer())) {
      producer
          .send(
              new ProducerRecord<>(
                  topics.installation(), "installation", StoredJson.write(installation, VERSION)))
          .get();
    }
    return installation;
  }

  /**
   * Kafka deletes only whole log segments, so even a quiet topic must roll a new segment each day.
   */
  private static Map<String, String> sampleRetention(KafkaSettings kafka) {
    return Map.of(
        TopicConfig.RETENTION_MS_CONFIG, String.valueOf(kafka.sampleRetention().toMillis()),
        TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(Duration.ofDays(1).toMillis()));
  }

  /**
   * Has the broker validate a topic of each kind that Kafka Streams creates later, because Streams
   * would only fail and restart without end.
   */
  private static void requireInternalTopicsAllowed(
      Admin admin, KafkaSettings kafka, int partitions, Set<String> existing)
      throws ExecutionException, InterruptedException {
    String prefix = kafka.topics().prefix();
    Map<String, String> repartition =
        new HashMap<>(
            Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                "delete",
                TopicConfig.RETENTION_MS_CONFIG,
                "-1",
                TopicConfig.SEGMENT_BYTES_CONFIG,
                String.valueOf(50 << 20)));
    repartition.putAll(kafka.topicConfig());
    List<NewTopic> missing =
        Stream.of(
                topic(kafka, prefix + "-by-bridge-repartition", partitions, repartition),
                topic(
                    kafka,
                    prefix + "-" + BridgeProcessor.STORE + "-changelog",
                    partitions,
                    LATEST_BY_KEY))
            .filter(topic -> !existing.contains(topic.name()))
            .toList();
    admin.createTopics(missing, new CreateTopicsOptions().validateOnly(true)).all().get();
  }

  /** Brings the topics of an earlier start, or of an earlier release, up to date. */
  private static void updateExisting(Admin admin, KafkaSettings kafka, Set<String> existing)
      throws ExecutionException, InterruptedException {
    Topics topics = kafka.topics();
    for (String name : List.of(topics.samples(), topics.samplesJson())) {
      if (existing.contains(name)) {
        alter(
            admin,
            name,
            Map.of(
                TopicConfig.RETENTION_MS_CONFIG,
                String.valueOf(kafka.sampleRetention().toMillis())));
      }
    }
    for (String name : List.of(topics.samplesJson(), topics.vehiclesJson())) {
      try {
        if (existing.contains(name)) {
          alter(admin, name, STAMPED_BY_BROKER);
        }
      } catch (ExecutionException e) {
        if (!Cluster.isRefusal(e.getCause())) {
          throw e;
        }
        // An upgrade must not stop a service that never needed this permission.
        LOG.warn(
            "Set {} on the topic {}, or Kafka may refuse or delete records for their producer's timestamp. Spanwatch may not set it: {}",
            STAMPED_BY_BROKER,
            name,
            e.getMessage());
      }
    }
  }

  /** Alters a topic only where a value differs, since that needs the AlterConfigs permission. */
  private static void alter(Admin admin, String name, Map<String, String> wanted)
      throws ExecutionException, InterruptedException {
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
    Config found =
        Objects.requireNonNull(admin.describeConfigs(List.of(topic)).all().get().get(topic));
    List<AlterConfigOp> changes =
        wanted.entrySet().stream()
            .filter(
                entry ->
                    found.get(entry.getKey()) == null
                        || !entry.getValue().equals(found.get(entry.getKey()).value()))
            .map(
                entry ->
                    new AlterConfigOp(
                        new ConfigEntry(entry.getKey(), entry.getValue()),
                        AlterConfigOp.OpType.SET))
            .toList();
    if (!changes.isEmpty()) {
      admin.incrementalAlterConfigs(Map.of(topic, changes)).all().get();
    }
  }

  private static Optional<Installation> read(KafkaSettings kafka) {
    List<byte[]> records = new ArrayList<>();
    try (TopicReader reader = new TopicReader(kafka, kafka.topics().installation())) {
      reader.forEach(record -> records.add(record.value()));
      return records.stream()
          .reduce((earlier, later) -> later)
          .map(last -> StoredJson.read(last, Installation.class, VERSION));
    } catch (FormatException e) {
      throw new InputException(
          "the topics are from a newer release, and were left untouched: " + e.getMessage(), e);
    }
  }

  private static List<NewTopic> topics(KafkaSettings kafka, int partitions) {
    Topics topics = kafka.topics();
    List<NewTopic> all = new ArrayList<>();
    for (String name : topics.ofRecord()) {
      all.add(
          topic(
              kafka,
              name,
              partitions,
              name.equals(topics.sensorCounts()) ? LATEST_BY_KEY : FOR_GOOD));
    }
    for (String name : List.of(topics.samples(), topics.samplesJson())) {
      all.add(topic(kafka, name, partitions, sampleRetention(kafka)));
    }
    all.add(topic(kafka, topics.vehiclesJson(), partitions, FOR_GOOD));
    // Streams creates its own topics only in a rebalance, and a static member that comes back after
    // an upgrade causes none. So the changelogs that the first release lacked are created here.
    for (String source : List.of(topics.vehiclesJson(), topics.samplesJson())) {
      all.add(topic(kafka, source + "-offsets-changelog", partitions, LATEST_BY_KEY));
    }
    all.add(topic(kafka, topics.alerts(), 1, FOR_GOOD));
    all.add(topic(kafka, topics.receivers(), 1, LATEST_BY_KEY));
    for (String name :
        List.of(topics.assessments(), topics.history(), topics.views(), topics.installation())) {
      all.add(topic(kafka, name, 1, LATEST_BY_KEY));
    }
    return all;
  }

  private static NewTopic topic(
      KafkaSettings kafka, String name, int partitions, Map<String, String> keeping) {
    Map<String, String> config = new HashMap<>(kafka.topicConfig());
    config.putAll(keeping);
    if (name.equals(kafka.topics().vehiclesJson()) || name.equals(kafka.topics().samplesJson())) {
      config.putAll(STAMPED_BY_BROKER);
    }
    return new NewTopic(name, partitions, kafka.replicationFactor()).configs(config);
  }
}
