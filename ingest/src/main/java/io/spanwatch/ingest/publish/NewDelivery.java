package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A delivery that is arriving. Ids start with the UTC time, so they sort in the order of arrival.
 */
public record NewDelivery(String id, Route route, Instant now, Catalog catalog) {
  private static final DateTimeFormatter SECOND =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The ways in. The messages of a stream are grouped by the hour. */
  public enum Route {
    HTTP(false),
    FOLDER(false),
    MQTT(true),
    KAFKA(true),
    SIMULATED(true);

    private final boolean stream;

    Route(boolean stream) {
      this.stream = stream;
    }
  }

  public static NewDelivery by(Route route, Instant now, Catalog catalog) {
    String id =
        route.stream
            ? SECOND.format(now.truncatedTo(ChronoUnit.HOURS)) + "-" + Words.of(route)
            : newId(now);
    return new NewDelivery(id, route, now.truncatedTo(ChronoUnit.MICROS), catalog);
  }

  /** An id that nothing else has. */
  public static String newId(Instant now) {
    return Words.format(
        "%s-%03d%s",
        SECOND.format(now),
        now.get(ChronoField.MILLI_OF_SECOND),
        UUID.randomUUID().toString().substring(0, 5));
  }

  /** It is never stamped earlier than a withdrawal that has been made, whatever the clocks say. */
  Delivery at(String site, String name) {
    Instant receivedAt =
        Stream.concat(Stream.of(now), catalog.withdrawals(site).stream().map(Withdrawal::at))
            .max(Instant::compareTo)
            .orElseThrow();
    return new Delivery(id, Words.of(route), route.stream ? "" : name, receivedAt);
  }
}
