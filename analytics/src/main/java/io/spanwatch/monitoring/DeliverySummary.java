package io.spanwatch.monitoring;

import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.traffic.Delivery;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * What one delivery brought to a site.
 *
 * @param name of its first file; empty for a stream
 * @param receivedAt when its first record came
 * @param from the start of the first UTC hour that it has records for
 * @param until the end of the last
 * @param vehicles repeats included
 */
public record DeliverySummary(
    String id,
    String route,
    String name,
    Instant receivedAt,
    Instant from,
    Instant until,
    long vehicles,
    long rejected) {

  public static DeliverySummary of(VehicleBatch batch) {
    Delivery delivery = batch.delivery();
    return new DeliverySummary(
        delivery.id(),
        delivery.route(),
        delivery.name(),
        delivery.receivedAt(),
        Hours.start(batch.hour()),
        Hours.start(batch.hour() + 1),
        batch.vehicles().size(),
        batch.rejected().stream().mapToLong(VehicleBatch.RejectedRows::rows).sum());
  }

  public DeliverySummary plus(DeliverySummary part) {
    return new DeliverySummary(
        id,
        route,
        Collections.min(List.of(name, part.name)),
        Collections.min(List.of(receivedAt, part.receivedAt)),
        Collections.min(List.of(from, part.from)),
        Collections.max(List.of(until, part.until)),
        vehicles + part.vehicles,
        rejected + part.rejected);
  }
}
