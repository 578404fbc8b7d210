package io.spanwatch.streams;

import io.spanwatch.ingest.topics.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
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

  private record Blocked(long offset, Instant since) {}

  private final Admin admin;
  private final List<String> names;
  private Map<TopicPartition, Blocked> blocked = Map.of();

  public OpenTransactions(Admin admin, Topics topics) {
    this.admin = admin;
    this.names = new ArrayList<>(topics.ofRecord());
    names.addAll(
        List.of(
            topics.samples(),
            topics.views(),
            topics.history(),
            topics.assessments(),
            topics.alerts()));
    names.add(topics.prefix() + "-by-bridge-repartition");
  }

  /**
   * Returns a partition whose last stable offset has stayed at the same place, behind the high
   * watermark, at every call for more than two minutes.
   */
  public Optional<TopicPartition> hanging(Instant now)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    for (TopicDescription topic : admin.describeTopics(names).allTopicNames().get().values()) {
      topic
          .partitions()
          .forEach(
              partition ->
                  latest.put(
                      new TopicPartition(topic.name(), partition.partition()),
                      OffsetSpec.latest()));
    }
    Map<TopicPartition, ListOffsetsResultInfo> written =
        ends(latest, IsolationLevel.READ_UNCOMMITTED);
    Map<TopicPartition, Blocked> found = new HashMap<>();
    ends(latest, IsolationLevel.READ_COMMITTED)
        .forEach(
            (partition, readable) -> {
              if (readable.offset() < written.getOrDefault(partition, readable).offset()) {
                Blocked before = blocked.get(partition);
                found.put(
                    partition,
                    before != null && before.offset == readable.offset()
                        ? before
                        : new Blocked(readable.offset(), now));
              }
            });
    blocked = found;
    return found.entrySet().stream()
        .filter(entry -> entry.getValue().since.plus(LONGEST).isBefore(now))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private Map<TopicPartition, ListOffsetsResultInfo> ends(
      Map<TopicPartition, OffsetSpec> latest, IsolationLevel level)
      throws ExecutionException, InterruptedException {
    return admin.listOffsets(latest, new ListOffsetsOptions(level)).all().get();
  }
}
