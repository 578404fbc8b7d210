package io.spanwatch.streams;

import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.streams.messages.Decoded;
import io.spanwatch.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Reports rejected rows that no bridge's page shows, because they name an unknown site or sensor or
 * cannot be decoded at all. A user's own Kafka producer gets no other answer.
 */
public final class StrayRows {
  private static final Duration SHOWN_FOR = Duration.ofDays(1);

  /** The reasons for an unknown site, a refused block of samples, and an unreadable record. */
  private static final List<String> REASONS = List.of("site", "block", Decoded.REASON);

  private final MeterRegistry meters;
  private final Topics topics;
  private long seen;
  private Instant shownUntil = Instant.MIN;

  public StrayRows(MeterRegistry meters, Topics topics) {
    this.meters = meters;
    this.topics = topics;
  }

  /** Returns a sentence for the status, for a day after a call has first seen the latest row. */
  public synchronized List<String> notes() {
    long rows =
        REASONS.stream()
            .mapToLong(
                reason ->
                    (long) meters.counter("spanwatch.rows.rejected", "reason", reason).count())
            .sum();
    if (rows > seen) {
      seen = rows;
      shownUntil = Instant.now().plus(SHOWN_FOR);
    }
    return Instant.now().isAfter(shownUntil)
        ? List.of()
        : List.of(
            "Rejected since the start for an unknown site or sensor, or as unreadable: "
                + Words.count(rows, "row")
                + ". The topic "
                + topics.rejected()
                + " has the reasons. Such rows count only if they are sent again.");
  }
}
