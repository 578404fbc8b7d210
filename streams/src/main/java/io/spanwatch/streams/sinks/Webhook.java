package io.spanwatch.streams.sinks;

import io.micrometer.core.instrument.Counter;
import io.spanwatch.ingest.settings.Endpoint;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Posts each record of the alerts topic unchanged. A message whose content the receiver rejects is
 * put aside in the {@link ReceiverStore}, so that it blocks no later one, and is offered again
 * until it is taken. An alert leaves it once a later message has news of the same subject, so an
 * old state never arrives after a newer one, and no more messages wait than there are subjects.
 */
final class Webhook implements Receiver {
  private static final String REFUSED = "refused/";

  private static final Duration BETWEEN_OFFERS = Duration.ofSeconds(5);

  private final JsonPoster poster;
  private final ReceiverStore store;
  private final Counter failures;

  /** By their offsets in the alerts topic. */
  private final NavigableMap<Long, AlertNotice> putAside = new ConcurrentSkipListMap<>();

  private long lastOffered = -1;
  private Instant nextOffer = Instant.MIN;

  Webhook(Endpoint endpoint, ReceiverStore store, Counter failures) {
    this.poster = new JsonPoster(endpoint.uri(), endpoint.authorization());
    this.store = store;
    this.failures = failures;
  }

  @Override
  public OptionalLong resume() {
    Map<String, byte[]> stored = store.readAll();
    putAside.clear();
    stored.forEach(
        (key, value) -> {
          if (key.startsWith(REFUSED)) {
            putAside.put(
                Long.valueOf(key.substring(REFUSED.length())),
                StoredJson.read(value, AlertNotice.class));
          }
        });
    return OptionalLong.empty();
  }

  @Override
  public void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException {
    for (ConsumerRecord<String, byte[]> record : records) {
      AlertNotice notice = StoredJson.read(record.value(), AlertNotice.class);
      putAside
          .headMap(record.offset(), true)
          .forEach((offset, earlier) -> supersede(offset, earlier, notice));
      if (!offer(record.value())) {
        replace(record.offset(), notice);
      }
    }
  }

  /** Offers the messages in turn, and rests after each refusal. */
  @Override
  public void catchUp() throws NotTakenException {
    while (!putAside.isEmpty() && Instant.now().isAfter(nextOffer)) {
      Map.Entry<Long, AlertNotice> next =
          Objects.requireNonNullElse(putAside.higherEntry(lastOffered), putAside.firstEntry());
      if (offer(StoredJson.write(next.getValue()))) {
        replace(next.getKey(), null);
      }
      lastOffered = next.getKey();
    }
  }

  @Override
  public List<String> notes() {
    return isRefusing()
        ? List.of(
            "it has refused "
                + Words.count(putAside.size(), "message")
                + "; delivery will be retried")
        : List.of();
  }

  @Override
  public boolean isRefusing() {
    return !putAside.isEmpty();
  }

  private void supersede(long offset, AlertNotice earlier, AlertNotice later) {
    if (earlier.bridge().equals(later.bridge())) {
      Set<List<String>> news =
          later.alerts().stream().map(Webhook::subjectOf).collect(Collectors.toSet());
      List<Alert> left =
          earlier.alerts().stream().filter(alert -> !news.contains(subjectOf(alert))).toList();
      if (left.size() < earlier.alerts().size()) {
        replace(offset, left.isEmpty() ? null : earlier.withOnly(left));
      }
    }
  }

  private static List<String> subjectOf(Alert alert) {
    return List.of(alert.kind(), alert.subject());
  }

  private void replace(long offset, @Nullable AlertNotice notice) {
    store.put(REFUSED + offset, notice == null ? null : StoredJson.write(notice));
    putAside.compute(offset, (same, earlier) -> notice);
  }

  /** Returns false if the receiver rejects the content. */
  private boolean offer(byte[] notice) throws NotTakenException {
    try {
      poster.post(notice);
      return true;
    } catch (NotTakenException e) {
      if (!e.blamesContent()) {
        throw e;
      }
      failures.increment();
      nextOffer = Instant.now().plus(BETWEEN_OFFERS);
      return false;
    }
  }
}
