package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ingest.topics.VehicleSpool;
import io.spanwatch.ingest.vehicles.writers.NativeTableWriter;
import io.spanwatch.ledger.counting.HourRecords;
import io.spanwatch.ledger.counting.HourTraffic;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.io.Writer;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's raw records as Kafka holds them, read once into a temporary file and then hour by hour.
 */
public final class SiteRecords implements AutoCloseable {
  /**
   * What a withdrawal takes out of the results.
   *
   * @param vehicles those that count now, and would not
   * @param broughtAgain those that it names, and that stay because another delivery brought them
   *     too
   * @param from the time of the first vehicle that goes; null where none does
   */
  public record Removal(
      long vehicles,
      long broughtAgain,
      long rejectedRows,
      @Nullable Instant from,
      @Nullable Instant until,
      double heaviestGrossKn) {}

  private final String site;
  private final VehicleSpool spool = new VehicleSpool();
  private int mostAxles = 2;
  private Instant lastReceived = Instant.EPOCH;

  /** Reads the hours that meet a test. The others are passed over without being decoded. */
  public SiteRecords(KafkaSettings kafka, String site, IntPredicate hours) {
    this.site = site;
    try {
      forEachBatch(kafka, (named, hour) -> named.equals(site) && hours.test(hour), this::take);
    } catch (RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  /** When the latest of them came. */
  public Instant lastReceived() {
    return lastReceived;
  }

  /**
   * Writes what counts as the native table: each vehicle once, hour by hour, and none that is
   * withdrawn.
   */
  public void export(List<Withdrawal> inForce, Writer out) {
    NativeTableWriter table = new NativeTableWriter(out, mostAxles);
    for (int hour : spool.hours()) {
      HourTraffic traffic = new HourRecords(site, hour, spool.in(site, hour), inForce).whole();
      traffic.notes().forEach(note -> table.write(site, hour, note));
      // A copy under another clock is known again on reading, and may be confirmed as a vehicle.
      Stream<Vehicle> copies =
          traffic.nearRepeats().stream()
              .filter(
                  copy ->
                      traffic.vehicles().stream()
                          .anyMatch(finer -> HourRecords.isCoarserCopy(copy, finer)));
      Stream.concat(traffic.vehicles().stream(), copies)
          .sorted(Comparator.comparingLong(Vehicle::epochMs))
          .forEach(vehicle -> table.write(site, vehicle));
    }
  }

  /** Empty where the withdrawal names a delivery or a vehicle that the site has never had. */
  public Optional<Removal> removal(Withdrawal withdrawal, List<Withdrawal> inForce) {
    List<Withdrawal> withIt = Stream.concat(inForce.stream(), Stream.of(withdrawal)).toList();
    boolean known = withdrawal.from() != null;
    long vehicles = 0;
    long broughtAgain = 0;
    long rejected = 0;
    LongSummaryStatistics timesMs = new LongSummaryStatistics();
    double heaviestKn = 0;
    for (int hour : spool.hours()) {
      List<VehicleBatch> batches = spool.in(site, hour);
      List<VehicleBatch> named =
          batches.stream()
              .filter(batch -> batch.delivery().id().equals(withdrawal.delivery()))
              .toList();
      if (withdrawal.delivery() != null && named.isEmpty()) {
        continue;
      }
      known |=
          !named.isEmpty()
              || batches.stream()
                  .flatMap(batch -> batch.vehicles().stream())
                  .anyMatch(one -> one.id().equals(withdrawal.vehicle()));
      HourTraffic before = new HourRecords(site, hour, batches, inForce).whole();
      HourTraffic after = new HourRecords(site, hour, batches, withIt).whole();
      Set<Vehicle> left = new HashSet<>(after.vehicles());
      int gone = before.vehicles().size() - after.vehicles().size();
      vehicles += gone;
      broughtAgain +=
          Math.max(0, new HourRecords(site, hour, named, inForce).whole().vehicles().size() - gone);
      rejected += after.withdrawnRejects() - before.withdrawnRejects();
      for (Vehicle vehicle : gone == 0 ? List.<Vehicle>of() : before.vehicles()) {
        if (!left.contains(vehicle)) {
          timesMs.accept(vehicle.epochMs());
          heaviestKn = Math.max(heaviestKn, vehicle.axles().grossKn());
        }
      }
    }
    boolean any = timesMs.getCount() > 0;
    return !known
        ? Optional.empty()
        : Optional.of(
            new Removal(
                vehicles,
                broughtAgain,
                rejected,
                any ? Instant.ofEpochMilli(timesMs.getMin()) : null,
                any ? Instant.ofEpochMilli(timesMs.getMax()) : null,
                heaviestKn));
  }

  @Override
  public void close() {
    spool.close();
  }

  /** Reads all sites' batches, and decodes those whose site and hour are wanted. */
  public static void forEachBatch(
      KafkaSettings kafka, BiPredicate<String, Integer> wanted, Consumer<VehicleBatch> each) {
    try (TopicReader reader = new TopicReader(kafka, kafka.topics().vehicles())) {
      reader.forEach(
          record -> {
            String key = record.key();
            int slash = key == null || record.value() == null ? -1 : key.indexOf('/');
            try {
              if (slash > 0
                  && wanted.test(
                      key.substring(0, slash), Integer.parseInt(key.substring(slash + 1)))) {
                each.accept(VehicleCodec.decode(key, record.value()));
              }
            } catch (FormatException | NumberFormatException countedAsARejectAlready) {
              // The topology has logged it, and it holds no vehicle.
            }
          });
    }
  }

  private void take(VehicleBatch batch) {
    batch.vehicles().forEach(vehicle -> mostAxles = Math.max(mostAxles, vehicle.axles().count()));
    lastReceived = Collections.max(List.of(lastReceived, batch.delivery().receivedAt()));
    spool.add(batch);
  }
}
