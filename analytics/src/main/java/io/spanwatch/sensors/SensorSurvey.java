package io.spanwatch.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.RangeHistogram;
import io.spanwatch.ledger.counting.StressClasses;
import io.spanwatch.quality.Finding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a sensor's figures from its ledger. */
public final class SensorSurvey {
  private static final Duration CURRENT = Duration.ofMinutes(10);
  private static final MathContext SIX_DIGITS = new MathContext(6);

  /** The cycles of a gauge's sound time within a period. */
  public static final class Sound {
    private final RangeHistogram histogram;
    private final Tally tally;

    private Sound(RangeHistogram histogram, Tally tally) {
      this.histogram = histogram;
      this.tally = GaugeCycles.soundIn(tally);
    }

    public double hours() {
      return hoursOf(SensorSum.SOUND_US, tally);
    }

    public double damage() {
      return histogram.damage(tally);
    }

    /** By {@code StressClasses}. */
    public double[] spectrum() {
      return histogram.spectrum(tally);
    }

    /** What turns the period's sums into yearly rates. */
    public double perYear() {
      return Hours.PER_YEAR / hours();
    }
  }

  private final Bridge bridge;
  private final Sensor sensor;
  private final TallyStore store;
  private final SensorLedger ledger;
  private final int endHour;
  private final @Nullable RangeHistogram histogram;

  /** Hours from {@code endHour} on are left out. */
  public SensorSurvey(Bridge bridge, Sensor sensor, TallyStore store, int endHour) {
    Gauge gauge = sensor.gauge();
    this.bridge = bridge;
    this.sensor = sensor;
    this.store = store;
    this.ledger = new SensorLedger(store, sensor.id());
    this.endHour = endHour;
    this.histogram = gauge == null ? null : new GaugeCycles(bridge, gauge).histogram();
  }

  /** How many samples a tally stands for, missing and repeated ones included. */
  public static long deliveriesIn(Tally tally) {
    return SensorSum.SAMPLES.countIn(tally)
        + SensorSum.MISSING.countIn(tally)
        + SensorSum.DUPLICATES.countIn(tally);
  }

  /** How many samples in a tally lie in time that another delivery had covered with others. */
  public static long contradictionsIn(Tally tally) {
    return SensorSum.CLOCK_STEP_OF_OTHER_DELIVERY.countIn(tally);
  }

  /** The faults of a gauge's record that the bridge file does not confirm as real. */
  public List<Finding> findings() {
    Gauge gauge = sensor.gauge();
    return gauge == null ? List.of() : new SensorFindings(sensor, gauge, ledger, endHour).all();
  }

  /** For a gauge alone. */
  public Sound soundSince(int fromHour) {
    return new Sound(Objects.requireNonNull(histogram), ledger.between(fromHour, endHour));
  }

  /** For a gauge alone. */
  public Sound latestYear() {
    return soundSince(ledger.startOfLatestYear(endHour));
  }

  public SensorResult result() {
    Tally all = ledger.between(Ledger.FIRST_HOUR, endHour);
    Gauge gauge = sensor.gauge();
    Sound year = null;
    if (histogram != null) {
      year =
          hoursOf(SensorSum.SOUND_US, all) < Hours.PER_YEAR
              ? new Sound(histogram, all)
              : latestYear();
    }
    SensorResult.Statistics statistics = statistics(all);
    return new SensorResult(
        sensor.id(),
        sensor.kind(),
        gauge == null ? null : gauge.section(),
        sensor.shownUnit(),
        SensorSum.SAMPLES.countIn(all),
        SensorSum.MISSING.countIn(all),
        SensorSum.DUPLICATES.countIn(all),
        SensorSum.REJECTED_ROWS.countIn(all),
        SensorSum.EXCLUDED.countIn(all),
        histogram == null ? null : histogram.cycles(all),
        histogram == null ? null : histogram.damage(all),
        year == null || year.hours() <= 0 ? null : year.damage() * year.perYear(),
        hoursOf(SensorSum.RECORDED_US, all),
        hoursOf(SensorSum.SOUND_US, all),
        Math.max(statistics == null ? 0 : 1, SensorSum.STRETCHES.countIn(all)),
        SensorSum.CAPPED.countIn(all),
        SensorSum.UNCOMPENSATED.countIn(all),
        statistics,
        statistics == null ? List.of() : faults(all, statistics.lastSample()),
        gauge == null ? null : new ComparedHours(bridge, sensor, store).comparison(endHour),
        histogram == null ? List.of() : classes(histogram.spectrum(all)),
        ledger.withdrawals());
  }

  private static double hoursOf(SensorSum time, Tally tally) {
    return Math.max(0, time.in(tally)) / SampleBlock.HOUR_US;
  }

  private SensorResult.@Nullable Statistics statistics(Tally all) {
    Instant first = Peak.FIRST_SAMPLE.timeIn(all);
    Instant last = Peak.LAST_SAMPLE.timeIn(all);
    if (first == null || last == null) {
      return null;
    }
    double least = Peak.SMALLEST.valueIn(all);
    double most = Peak.LARGEST.valueIn(all);
    double mean = SensorSum.SUM.in(all) / SensorSum.SAMPLES.in(all);
    boolean onlyRounding = Math.abs(mean) < 1e-9 * (most - least);
    return new SensorResult.Statistics(
        first, last, shown(least), shown(most), onlyRounding ? 0 : shown(mean));
  }

  private double shown(double value) {
    return BigDecimal.valueOf((float) (value * sensor.shownPerUnit()))
        .round(SIX_DIGITS)
        .doubleValue();
  }

  static List<SensorResult.Fault> faults(Tally all, Instant lastSample) {
    List<SensorResult.Fault> faults = new ArrayList<>();
    for (SensorResult.FaultKind kind : SensorResult.FaultKind.values()) {
      Map.Entry<SensorSum, Peak> cells =
          switch (kind) {
            case STUCK -> Map.entry(SensorSum.STUCK, Peak.LAST_STUCK);
            case SATURATED -> Map.entry(SensorSum.SATURATED, Peak.LAST_SATURATED);
            case SPIKING -> Map.entry(SensorSum.SPIKES, Peak.LAST_SPIKE);
            case THRESHOLD -> Map.entry(SensorSum.BEYOND_LIMITS, Peak.LAST_BEYOND_LIMITS);
          };
      Instant latest = cells.getValue().timeIn(all);
      if (latest != null) {
        faults.add(
            new SensorResult.Fault(
                kind,
                cells.getKey().countIn(all),
                latest,
                !latest.plus(CURRENT).isBefore(lastSample)));
      }
    }
    return faults;
  }

  private static List<SensorResult.RangeClass> classes(double[] cycles) {
    return IntStream.range(0, cycles.length)
        .filter(i -> cycles[i] > 0)
        .mapToObj(
            i ->
                new SensorResult.RangeClass(
                    StressClasses.lowerEdgeMpa(i), StressClasses.lowerEdgeMpa(i + 1), cycles[i]))
        .toList();
  }
}
