package io.spanwatch.streams.sinks;

import io.micrometer.core.instrument.Counter;
import io.spanwatch.ingest.settings.Endpoint;
import io.spanwatch.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Posts each record of the alerts topic unchanged. A message whose content the receiver rejects
 * goes to a retry queue, so that it does not block later ones. That queue is in memory, and is lost
 * when the service stops.
 */
final class Webhook implements Receiver {
  private static final int MOST_PUT_ASIDE = 1_000;
  private static final Duration BETWEEN_OFFERS = Duration.ofSeconds(5);

  private final JsonPoster poster;
  private final Counter failures;
  private final Deque<byte[]> putAside = new ConcurrentLinkedDeque<>();
  private Instant nextOffer = Instant.MIN;

  Webhook(Endpoint endpoint, Counter failures) {
    this.poster = new JsonPoster(endpoint.uri(), endpoint.authorization());
    this.failures = failures;
  }

  @Override
  public void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException {
    for (ConsumerRecord<String, byte[]> record : records) {
      offer(record.value());
    }
  }

  @Override
  public void catchUp() throws NotTakenException {
    while (!putAside.isEmpty() && Instant.now().isAfter(nextOffer)) {
      byte[] notice = putAside.removeFirst();
      try {
        offer(notice);
      } catch (NotTakenException e) {
        putAside.addFirst(notice);
        throw e;
      }
    }
  }

  @Override
  public Optional<String> refusal() {
    return putAside.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "it has refused "
                + Words.count(putAside.size(), "message")
                + "; delivery will be retried");
  }

  private void offer(byte[] notice) throws NotTakenException {
    try {
      poster.post(notice);
    } catch (NotTakenException e) {
      if (!e.blamesContent() || putAside.size() >= MOST_PUT_ASIDE) {
        throw e;
      }
      failures.increment();
      putAside.addLast(notice);
      nextOffer = Instant.now().plus(BETWEEN_OFFERS);
    }
  }
}
