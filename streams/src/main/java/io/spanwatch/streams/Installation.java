package io.spanwatch.streams;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.publish.TopicReader;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The settings with which the topics under one prefix were created. This record is stored in the
 * installation topic, and its format version stands for the formats of all the other topics.
 *
 * @param partitions the partition count of each keyed topic. It cannot change, because a duplicate
 *     is only detected if it reaches the same partition as the original.
 */
public record Installation(int partitions) {
  /** Small segments let compaction start early, and keep recovery after a crash short. */
  static final Map<String, String> SHARED_CONFIG =
      Map.of(
          TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(KafkaSettings.LARGEST_RECORD),
          TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(2 * KafkaSettings.LARGEST_RECORD));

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
    followSampleRetention(admin, kafka, existing);
    Installation installation = new Installation(partitions);
    if (recorded.isEmpty()) {
      try (Producer<String, byte[]> producer =
          new KafkaProducer<>(kafka.client(), new StringSerializer(), new ByteArraySerializer())) {
        producer
            .send(
                new ProducerRecord<>(
                    topics.installation(), "installation", StoredJson.write(installation)))
            .get();
      }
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
   * Applies the configured retention to the samples topics. It alters a topic only if the value
   * differs, since that needs the AlterConfigs permission.
   */
  private static void followSampleRetention(Admin admin, KafkaSettings kafka, Set<String> existing)
      throws ExecutionException, InterruptedException {
    ConfigEntry wanted =
        new ConfigEntry(
            TopicConfig.RETENTION_MS_CONFIG, String.valueOf(kafka.sampleRetention().toMillis()));
    List<ConfigResource> found =
        Stream.of(kafka.topics().samples(), kafka.topics().samplesJson())
            .filter(existing::contains)
            .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
            .toList();
    for (Map.Entry<ConfigResource, Config> topic :
        admin.describeConfigs(found).all().get().entrySet()) {
      if (!wanted.value().equals(topic.getValue().get(wanted.name()).value())) {
        admin
            .incrementalAlterConfigs(
                Map.of(
                    topic.getKey(), List.of(new AlterConfigOp(wanted, AlterConfigOp.OpType.SET))))
            .all()
            .get();
      }
    }
  }

  private static Optional<Installation> read(KafkaSettings kafka) {
    List<byte[]> records = new ArrayList<>();
    try (TopicReader reader = new TopicReader(kafka, kafka.topics().installation())) {
      reader.forEach(record -> records.add(record.value()));
      return records.stream()
          .reduce((earlier, later) -> later)
          .map(last -> StoredJson.read(last, Installation.class));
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
    all.add(topic(kafka, topics.alerts(), 1, FOR_GOOD));
    for (String name :
        List.of(topics.assessments(), topics.history(), topics.views(), topics.installation())) {
      all.add(topic(kafka, name, 1, LATEST_BY_KEY));
    }
    return all;
  }

  private static NewTopic topic(
      KafkaSettings kafka, String name, int partitions, Map<String, String> keeping) {
    Map<String, String> config = new HashMap<>(SHARED_CONFIG);
    config.putAll(keeping);
    return new NewTopic(name, partitions, kafka.replicationFactor()).configs(config);
  }
}
