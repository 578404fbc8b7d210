package io.spanwatch.streams;

import io.spanwatch.streams.stores.ReadOnce;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** Asks the cluster for the ids of topics, and for the offsets that the topology has committed. */
record AdminLog(Admin admin, String group) implements ReadOnce.Log {

  @Override
  public String idOf(String topic) {
    return Objects.requireNonNull(
            answer(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic))
        .topicId()
        .toString();
  }

  @Override
  public long committed(String topic, int partition) {
    OffsetAndMetadata committed =
        answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
            .get(new TopicPartition(topic, partition));
    return committed == null ? 0 : committed.offset();
  }

  private static <T> T answer(KafkaFuture<T> question) {
    try {
      return question.get();
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException(e);
    }
  }
}
