package io.spanwatch.sensors;

import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.quality.Finding;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds the faults of a gauge's record, each over a run of hours. */
final class SensorFindings {
  /** 0.005 microstrain in steel. A good foil gauge's noise is some twenty times that. */
  private static final double LEAST_RANGE_MPA = 0.001;

  /** Twice the range from yield in tension to yield in compression of a 500 MPa steel. */
  private static final double MOST_RANGE_MPA = 2_000;

  /** A few samples may lie close together by chance. */
  private static final int LEAST_SAMPLES = 100;

  /** Of each kind. The earliest of them stands for all before it too. */
  private static final int MOST_FINDINGS = 10;

  /** The row of a tally that counts hours by the logarithm of their range in the sensor's unit. */
  private static final int RANGES_ROW = 1;

  private static final int COLUMNS_TO_A_DOUBLING = 8;
  private static final int COLUMN_OF_ONE = 1_024;

  private final Sensor sensor;
  private final Gauge gauge;
  private final SensorLedger ledger;
  private final int endHour;

  SensorFindings(Sensor sensor, Gauge gauge, SensorLedger ledger, int endHour) {
    this.sensor = sensor;
    this.gauge = gauge;
    this.ledger = ledger;
    this.endHour = endHour;
  }

  /** Lets the hour be found by its range, whatever unit the bridge file gives it later. */
  static void markRange(Tally hour, TallyBuilder marks) {
    double range = rangeIn(hour);
    if (range > 0) {
      int row = SensorSum.SAMPLES.in(hour) < LEAST_SAMPLES ? RANGES_ROW + 1 : RANGES_ROW;
      marks.addUnrounded(Cell.SENSOR_SUMS, row, columnOf(range), 1);
    }
  }

  List<Finding> all() {
    List<Finding> findings = new ArrayList<>();
    runs(FindingKind.CLOCK_STEP, SensorSum.CLOCK_STEP::in)
        .forEach(run -> findings.add(clockStep(run)));
    int least = columnOf(LEAST_RANGE_MPA / gauge.mpaPerUnit());
    int most = columnOf(MOST_RANGE_MPA / gauge.mpaPerUnit());
    List<Tally> implausible =
        new ArrayList<>(
            runs(
                FindingKind.IMPLAUSIBLE_STRAIN,
                tally -> hoursIn(tally, RANGES_ROW, column -> column < least)));
    runs(
            FindingKind.IMPLAUSIBLE_STRAIN,
            tally ->
                hoursIn(tally, RANGES_ROW, column -> column > most)
                    + hoursIn(tally, RANGES_ROW + 1, column -> column > most))
        .stream()
        .filter(run -> !hasOnlyDroppedSpikes(run))
        .forEach(implausible::add);
    // A short record has no hour with enough samples, and the first release marked no hours.
    Tally whole = ledger.between(Ledger.FIRST_HOUR, endHour);
    int column = columnOf(rangeIn(whole));
    if (implausible.isEmpty()
        && rangeIn(whole) > 0
        && ((column < least && SensorSum.SAMPLES.in(whole) >= LEAST_SAMPLES / 10.0)
            || (column > most && !hasOnlyDroppedSpikes(whole)))
        && !isConfirmed(whole, column > most)) {
      implausible.add(whole);
    }
    implausible.forEach(run -> findings.add(implausibleStrain(run)));
    findings.sort(Comparator.comparing(Finding::from));
    return findings;
  }

  /** The sums of each run of unconfirmed hours that hold any of a measure. */
  private List<Tally> runs(FindingKind kind, ToDoubleFunction<Tally> measure) {
    List<Tally> runs = new ArrayList<>();

    for (OptionalInt found = ledger.latestWith(measure, endHour); found.isPresent(); ) {
      int hour = found.getAsInt();
      Optional<Confirmation> real = confirming(kind, hour, hour + 1).findFirst();
      int from =
          real.map(period -> Hours.of(period.from())).orElseGet(() -> startOfRun(measure, hour));
      if (real.isEmpty()) {
        from = Math.max(from, endOfConfirmedBefore(kind, hour));
        Tally run = ledger.between(from, hour + 1);
        if (runs.size() == MOST_FINDINGS) {
          run = run.plus(runs.remove(MOST_FINDINGS - 1));
        }
        runs.add(run);
      }
      found = ledger.latestWith(measure, from);
    }
    return runs;
  }

  /** Steps back by the day where it can, so that a fault of years is found quickly. */
  private int startOfRun(ToDoubleFunction<Tally> measure, int lastHour) {
    int from = lastHour;
    while (measure.applyAsDouble(ledger.hour(from - 1)) > 0) {
      boolean wholeDay =
          from == Hours.startOfDay(from)
              && measure.applyAsDouble(ledger.between(from - Hours.PER_DAY, from)) == Hours.PER_DAY;
      from -= wholeDay ? Hours.PER_DAY : 1;
    }
    return from;
  }

  private int endOfConfirmedBefore(FindingKind kind, int hour) {
    return confirming(kind, Ledger.FIRST_HOUR, hour)
        .flatMap(one -> Stream.ofNullable(one.until()))
        .mapToInt(until -> Hours.of(until.minusNanos(1)) + 1)
        .max()
        .orElse(Ledger.FIRST_HOUR);
  }

  /** A large range may stem from any hour, so then any confirmed period will do. */
  private boolean isConfirmed(Tally whole, boolean large) {
    return Stream.of(Peak.FIRST_SAMPLE, Peak.LAST_SAMPLE)
        .map(end -> Hours.of(Objects.requireNonNull(end.timeIn(whole))))
        .allMatch(
            hour ->
                confirming(
                        FindingKind.IMPLAUSIBLE_STRAIN,
                        large ? Ledger.FIRST_HOUR : hour,
                        large ? endHour : hour + 1)
                    .findAny()
                    .isPresent());
  }

  private Stream<Confirmation> confirming(FindingKind kind, int fromHour, int toHour) {
    return sensor.review().confirmations().stream()
        .filter(
            one ->
                one.covers(
                    kind, null, Vehicle.NO_DIRECTION, Hours.start(fromHour), Hours.start(toHour)));
  }

  private Finding clockStep(Tally run) {
    boolean ownFile = SensorSum.CLOCK_STEP_OF_OTHER_DELIVERY.in(run) == 0;
    return finding(
        FindingKind.CLOCK_STEP,
        run,
        Peak.FIRST_CLOCK_STEP,
        Peak.LAST_CLOCK_STEP,
        ownFile,
        Words.format(
            "Gauge %s has %s for a time that it had covered with other values. They count as a stretch of their own, and those hours are not compared with the model. %s",
            sensor.id(),
            Words.count(SensorSum.CLOCK_STEP.countIn(run), "sample"),
            ownFile
                ? "Both came in one delivery, so the logger's clock was set back and no damage is lost. Check the clock."
                : "They came in another delivery. If that was a corrected file, the damage is too high: withdraw the period, and send the right file again. If the clock was set back, confirm it under the sensor's 'confirmations'."));
  }

  private Finding implausibleStrain(Tally run) {
    double rangeMpa = rangeIn(run) * gauge.mpaPerUnit();
    return finding(
        FindingKind.IMPLAUSIBLE_STRAIN,
        run,
        Peak.FIRST_SAMPLE,
        Peak.LAST_SAMPLE,
        false,
        Words.format(
            "The whole range of gauge %s is %s MPa, %s. Check that the samples are in %s. Correct 'unit' if none are, or else withdraw the period and send it again. If the readings are real, confirm it under the sensor's 'confirmations'.",
            sensor.id(),
            Numbers.brief(rangeMpa),
            rangeMpa > MOST_RANGE_MPA
                ? "far beyond yield. The samples count as they are, so its damage is likely far too high"
                : "far below any gauge's noise. The samples count as they are, so its damage is likely far too low",
            sensor.unit()));
  }

  private Finding finding(
      FindingKind kind, Tally run, Peak first, Peak last, boolean corrected, String message) {
    return Finding.ofSensor(
        kind,
        sensor.id(),
        Objects.requireNonNull(first.timeIn(run)),
        Objects.requireNonNull(last.timeIn(run)).truncatedTo(ChronoUnit.SECONDS).plusSeconds(1),
        corrected,
        message);
  }

  private boolean hasOnlyDroppedSpikes(Tally run) {
    double saturated = SensorSum.SATURATED.in(run);
    return gauge.dropsSpikes() && saturated > 0 && saturated <= SensorSum.SPIKES.in(run);
  }

  private static double hoursIn(Tally tally, int row, IntPredicate columns) {
    double[] hours = {0};
    tally.forEachIn(
        Cell.SENSOR_SUMS,
        row,
        (same, column, count) -> hours[0] += columns.test(column) ? count : 0);
    return hours[0];
  }

  private static double rangeIn(Tally tally) {
    if (SensorSum.SAMPLES.in(tally) == 0) {
      return 0;
    }
    return Peak.LARGEST.valueIn(tally) - Peak.SMALLEST.valueIn(tally);
  }

  private static int columnOf(double range) {
    return (int)
        Math.max(
            0, COLUMN_OF_ONE + COLUMNS_TO_A_DOUBLING * StrictMath.log(range) / StrictMath.log(2));
  }
}
