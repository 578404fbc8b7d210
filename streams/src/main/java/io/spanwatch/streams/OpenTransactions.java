package io.spanwatch.streams;

import io.spanwatch.ingest.topics.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Detects a hanging transaction, which is one that is never committed or aborted. It holds back the
 * last stable offset of its partition, so read_committed consumers stall and results stop changing
 * with no error.
 */
public final class OpenTransactions {
  /** Kafka aborts the topology's transactions after 30 s, and a user's own after a minute. */
  private static final Duration LONGEST = Duration.ofMinutes(2);

  private static final String OFFSETS_TOPIC = "__consumer_offsets";
  private static final Set<TransactionState> ENDED =
      Set.of(
          TransactionState.COMPLETE_COMMIT,
          TransactionState.COMPLETE_ABORT,
          TransactionState.EMPTY);

  /**
   * A transaction that holds back a partition from {@code offset} on.
   *
   * @param markerLost whether its coordinator holds it to be over, so that it can never end by
   *     itself
   */
  public record Hanging(TopicPartition partition, long offset, boolean markerLost) {
    String cause() {
      return "a Kafka transaction hangs in "
          + partition
          + " at offset "
          + offset
          + (markerLost
              ? ", because the broker never wrote the marker that ends it"
              : ", because its producer or the broker has not ended it for two minutes");
    }

    String remedy(String bootstrapServers) {
      return "Follow 'A hanging transaction' in docs/operations.md, with: kafka-transactions.sh --bootstrap-server "
          + bootstrapServers
          + " abort --topic "
          + partition.topic()
          + " --partition "
          + partition.partition()
          + " --start-offset "
          + offset;
    }
  }

  private record Blocked(long offset, Instant since, boolean ended) {}

  private final Admin admin;
  private final Topics topics;
  private Map<TopicPartition, Blocked> blocked = Map.of();

  public OpenTransactions(Admin admin, Topics topics) {
    this.admin = admin;
    this.topics = topics;
  }

  /**
   * Finds a partition whose last stable offset has stayed at one place behind the high watermark,
   * either for two minutes, or since an earlier call at which the transaction was over already.
   */
  public Optional<Hanging> hanging(Instant now) throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, ListOffsetsResultInfo> written =
        ends(latest, IsolationLevel.READ_UNCOMMITTED);
    Map<TopicPartition, Blocked> found = new HashMap<>();
    List<Hanging> hanging = new ArrayList<>();
    for (Map.Entry<TopicPartition, ListOffsetsResultInfo> stable :
        ends(latest, IsolationLevel.READ_COMMITTED).entrySet()) {
      TopicPartition partition = stable.getKey();
      long offset = stable.getValue().offset();
      if (offset < written.getOrDefault(partition, stable.getValue()).offset()) {
        Blocked before = blocked.get(partition);
        if (before == null || before.offset != offset) {
          found.put(partition, new Blocked(offset, now, false));
          continue;
        }
        found.put(
            partition,
            new Blocked(offset, before.since, before.ended || hasEnded(partition, offset)));
        if (before.ended || before.since.plus(LONGEST).isBefore(now)) {
          hanging.add(new Hanging(partition, offset, before.ended));
        }
      }
    }
    blocked = found;
    return hanging.stream().min(Comparator.comparing(one -> one.partition.toString()));
  }

  /** Lists the installation's partitions, with the one that holds the offsets of its topology. */
  private List<TopicPartition> partitions() throws ExecutionException, InterruptedException {
    Set<String> all = admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
    // The prefix of another installation may start with this one's.
    String suffix = new Topics("").installation();
    List<String> others =
        all.stream()
            .filter(name -> name.endsWith(suffix) && name.length() > topics.installation().length())
            .map(name -> name.substring(0, name.length() - suffix.length()) + "-")
            .toList();
    List<String> own =
        all.stream()
            .filter(
                name ->
                    name.equals(OFFSETS_TOPIC)
                        || (name.startsWith(topics.prefix() + "-")
                            && others.stream().noneMatch(name::startsWith)))
            .toList();
    List<TopicPartition> partitions = new ArrayList<>();
    for (TopicDescription topic : admin.describeTopics(own).allTopicNames().get().values()) {
      int count = topic.partitions().size();
      (topic.name().equals(OFFSETS_TOPIC)
              ? IntStream.of(Math.abs(topics.prefix().hashCode() % count))
              : IntStream.range(0, count))
          .forEach(index -> partitions.add(new TopicPartition(topic.name(), index)));
    }
    return partitions;
  }

  /** Asks the coordinator, which ends a transaction only after it has had its markers written. */
  private boolean hasEnded(TopicPartition partition, long offset) throws InterruptedException {
    try {
      List<Long> producers =
          admin
              .describeProducers(List.of(partition))
              .partitionResult(partition)
              .get()
              .activeProducers()
              .stream()
              .filter(
                  producer ->
                      producer.currentTransactionStartOffset().equals(OptionalLong.of(offset)))
              .map(ProducerState::producerId)
              .toList();
      return !producers.isEmpty()
          && admin
              .listTransactions(new ListTransactionsOptions().filterProducerIds(producers))
              .all()
              .get()
              .stream()
              .anyMatch(transaction -> ENDED.contains(transaction.state()));
    } catch (ExecutionException notPermitted) {
      return false;
    }
  }

  private Map<TopicPartition, ListOffsetsResultInfo> ends(
      Map<TopicPartition, OffsetSpec> latest, IsolationLevel level)
      throws ExecutionException, InterruptedException {
    return admin.listOffsets(latest, new ListOffsetsOptions(level)).all().get();
  }
}
