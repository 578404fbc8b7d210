package io.spanwatch.streams.sinks;

import io.spanwatch.ingest.publish.TopicReader;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.settings.KafkaSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Keeps one receiver's keys in the compacted receivers topic, as {@code RECEIVER/KEY}. */
record TopicReceiverStore(KafkaSettings kafka, Producer<String, byte[]> producer, String receiver)
    implements ReceiverStore {
  @Override
  public Map<String, byte[]> readAll() {
    Map<String, byte[]> all = new HashMap<>();
    String start = receiver + "/";
    try (TopicReader reader = new TopicReader(kafka, kafka.topics().receivers())) {
      reader.forEach(
          record -> {
            if (record.key() != null && record.key().startsWith(start)) {
              all.compute(record.key().substring(start.length()), (key, earlier) -> record.value());
            }
          });
    }
    return all;
  }

  @Override
  public void put(String key, byte @Nullable [] value) {
    try {
      producer
          .send(new ProducerRecord<>(kafka.topics().receivers(), receiver + "/" + key, value))
          .get();
    } catch (ExecutionException e) {
      throw new UnavailableException("Kafka did not take the state of " + receiver, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("the service is stopping", e);
    }
  }
}
