package io.spanwatch.sensors;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.checks.Require;
import io.spanwatch.ledger.Hours;
import io.spanwatch.traffic.SiteCorrections.Exclusion;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A sensor's withdrawals and exclusions, which both act on whole UTC hours.
 *
 * <p>An exclusion leaves out all of an hour's samples. A withdrawal leaves out those that were
 * stored before it. So an hour's counts are kept apart by generation: 0 before any withdrawal names
 * the hour, and then the time of the latest that does. Nothing is moved or erased, and what counts
 * follows from the log alone, in whatever order a backup brings its records.
 *
 * @param withdrawals in the order of their times, revoked ones included
 */
public record PeriodsLeftOut(List<Withdrawal> withdrawals, List<Exclusion> exclusions) {
  /** The most withdrawals of one sensor. */
  public static final int MOST_WITHDRAWALS = 200;

  private static final Pattern ID = Pattern.compile("[0-9a-f]{12}");
  private static final Instant END = Instant.parse("2200-01-01T00:00:00Z");

  /** With no withdrawals. */
  public static PeriodsLeftOut of(Sensor sensor) {
    return new PeriodsLeftOut(List.of(), sensor.review().exclusions());
  }

  /** A withdrawal of every UTC hour that a period touches. Its id has twelve hexadecimal digits. */
  public static Withdrawal widened(Withdrawal given) {
    Instant from = given.from();
    Instant until = given.until();
    if (from == null || until == null || given.lane() != null) {
      throw new IllegalArgumentException(
          "a sensor's samples are withdrawn by from and until alone");
    }
    Require.that(ID.matcher(given.id()).matches(), "the id must have twelve hexadecimal digits");
    Require.that(
        !from.isBefore(Instant.EPOCH) && !until.isAfter(END),
        "the period must lie between 1970 and 2200");
    return new Withdrawal(
        given.id(),
        given.subject(),
        given.at(),
        null,
        null,
        Hours.start(Hours.of(from)),
        Hours.start(Hours.of(until.minusNanos(1)) + 1),
        null,
        given.note(),
        given.revoked());
  }

  public static boolean names(Withdrawal withdrawal, int hour) {
    return hour >= firstHourOf(withdrawal)
        && hour < Hours.of(Objects.requireNonNull(withdrawal.until()));
  }

  public Optional<Withdrawal> find(String id) {
    return withdrawals.stream().filter(one -> one.id().equals(id)).findFirst();
  }

  /** With an entry added, or in place of the one with its id. */
  public PeriodsLeftOut with(Withdrawal entry) {
    return new PeriodsLeftOut(
        Stream.concat(
                withdrawals.stream().filter(one -> !one.id().equals(entry.id())), Stream.of(entry))
            .sorted(Comparator.comparing(Withdrawal::at).thenComparing(Withdrawal::id))
            .toList(),
        exclusions);
  }

  /** A new entry, dated after all others even if the clocks of two instances differ. */
  public Withdrawal datedLast(Withdrawal entry) {
    Instant at = Instant.ofEpochMilli(Math.max(generationOf(entry), latestGeneration() + 1));
    return new Withdrawal(
        entry.id(),
        entry.subject(),
        at,
        null,
        null,
        entry.from(),
        entry.until(),
        null,
        entry.note(),
        entry.revoked());
  }

  public List<String> idsInForce() {
    return withdrawals.stream().filter(Withdrawal::inForce).map(Withdrawal::id).toList();
  }

  public boolean excludes(int hour) {
    return exclusions.stream().anyMatch(period -> period.touches(hour));
  }

  /** Whether any withdrawal, revoked or not, names the hour. */
  public boolean hasGenerations(int hour) {
    return generation(hour) > 0;
  }

  /** The generation in which samples of this hour are stored from now on. */
  long generation(int hour) {
    return naming(hour).mapToLong(PeriodsLeftOut::generationOf).max().orElse(0);
  }

  long latestGeneration() {
    return withdrawals.isEmpty() ? 0 : generationOf(withdrawals.get(withdrawals.size() - 1));
  }

  List<Long> generations(int hour) {
    return Stream.concat(Stream.of(0L), naming(hour).map(PeriodsLeftOut::generationOf))
        .distinct()
        .toList();
  }

  /** The first hour of a withdrawal in force that takes this generation of the hour out. */
  OptionalInt withdrawnFrom(int hour, long generation) {
    return naming(hour)
        .filter(one -> one.inForce() && generationOf(one) > generation)
        .mapToInt(PeriodsLeftOut::firstHourOf)
        .min();
  }

  boolean withdraws(int hour, long generation) {
    return withdrawnFrom(hour, generation).isPresent();
  }

  boolean leavesOut(int hour, long generation) {
    return excludes(hour) || withdraws(hour, generation);
  }

  private Stream<Withdrawal> naming(int hour) {
    return withdrawals.stream().filter(one -> names(one, hour));
  }

  private static int firstHourOf(Withdrawal withdrawal) {
    return Hours.of(Objects.requireNonNull(withdrawal.from()));
  }

  private static long generationOf(Withdrawal withdrawal) {
    return withdrawal.at().toEpochMilli();
  }
}
