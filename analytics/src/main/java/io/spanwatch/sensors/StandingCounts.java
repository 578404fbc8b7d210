package io.spanwatch.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What counts of a sensor's archive, once its withdrawals and exclusions are applied. */
public record StandingCounts(SensorArchive archive, PeriodsLeftOut leftOut) {

  /** What a {@link SensorLedger} takes for the hour. */
  public Tally tally(int hour) {
    Tally sum =
        notWithdrawn(hour).stream().map(CountedHour::tally).reduce(Tally.EMPTY, Tally::plus);
    TallyBuilder derived = new TallyBuilder();
    if (leftOut.excludes(hour)) {
      SensorSum.EXCLUDED.add(SensorSum.SAMPLES.in(sum), derived);
      return derived.take().withoutZeros();
    }
    SensorFindings.markRange(sum, derived);
    return archive.booked(hour).stream()
        .map(CyclesAcrossHours.Booked::tally)
        .reduce(sum.plus(derived.take()), Tally::plus);
  }

  /** Puts every hour into a store that holds the bridge's vehicles already. */
  public void bookInto(TallyStore store, Bridge bridge, Sensor sensor) {
    SensorLedger ledger = new SensorLedger(store, sensor.id());
    ledger.setWithdrawals(leftOut.idsInForce());
    for (int hour : archive.hours()) {
      ledger.replace(hour, tally(hour));
      ComparedHours.review(bridge, sensor, store, hour);
    }
  }

  /** An exclusion leaves these as they were recorded. */
  public List<MinuteStatistics> minutes(int hour) {
    CountedHour all = CountedHour.empty();
    notWithdrawn(hour).forEach(part -> part.minutes().forEach(all::add));
    return all.minutes();
  }

  /** Whether a withdrawal has taken out a minute that no later samples have filled. */
  public boolean hasLostMinutes(int hour) {
    List<Instant> standing = minutes(hour).stream().map(MinuteStatistics::minute).toList();
    return leftOut.generations(hour).stream()
        .flatMap(generation -> archive.read(hour, generation).minutes().stream())
        .anyMatch(one -> !standing.contains(one.minute()));
  }

  /** The first hour in which revoking a withdrawal would count the same time twice. */
  public Optional<Instant> conflictOnRevoking(Withdrawal revoked) {
    StandingCounts after = new StandingCounts(archive, leftOut.with(revoked));
    return archive.hours().stream()
        .filter(hour -> PeriodsLeftOut.names(revoked, hour))
        .filter(
            hour -> {
              // Generations come back from the newest down, so those that return come first.
              List<CountedHour> all = after.notWithdrawn(hour);
              int returning = all.size() - notWithdrawn(hour).size();
              return all.subList(0, returning).stream()
                  .anyMatch(
                      old -> all.subList(returning, all.size()).stream().anyMatch(old::overlaps));
            })
        .map(Hours::start)
        .findFirst();
  }

  /** The oldest generation comes first. */
  List<CountedHour> notWithdrawn(int hour) {
    return leftOut.generations(hour).stream()
        .filter(generation -> !leftOut.withdraws(hour, generation))
        .map(generation -> archive.read(hour, generation))
        .toList();
  }
}
