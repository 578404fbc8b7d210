package io.spanwatch.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.PassageDamage;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.quality.SiteFaults;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hours in which a gauge and the traffic model can be set side by side.
 *
 * <p>An hour counts if the gauge was sound for 99 % of it, no lane's records of that day are
 * unsound, and every site saw a vehicle in it and was monitored in the hours on either side, so
 * that it cannot have started or stopped halfway. Each side gives the sum of n range^m over its
 * cycles from 1 MPa up. No cut-off applies, so a factor on the stresses comes back as that factor.
 */
public final class ComparedHours {
  private static final double WHOLE_HOUR_US = 0.99 * SampleBlock.HOUR_US;
  private static final int LEAST_FOR_A_CHANGE = 12;
  private static final int BASELINE_HOURS = 168;
  private static final int RECENT_HOURS = 24;
  private static final int HOURS = 0;
  private static final int GAUGE = 1;
  private static final int MODEL = 2;
  private static final int GAUGE_SQUARED = 3;
  private static final int PRODUCT = 4;
  private static final int MODEL_SQUARED = 5;
  private static final Ledger.Measure COUNT = (tally, width) -> tally.get(Cell.COMPARED, 0, HOURS);

  private final Bridge bridge;
  private final Gauge gauge;
  private final TallyStore store;
  private final SensorLedger counts;
  private final Ledger compared;
  private final int section;

  private final int slope;

  ComparedHours(Bridge bridge, Sensor sensor, TallyStore store) {
    this.bridge = bridge;
    this.gauge = Objects.requireNonNull(sensor.gauge());
    this.store = store;
    this.counts = new SensorLedger(store, sensor.id());
    this.compared = new Ledger(store, "compared/" + sensor.id());
    this.section = bridge.indexOfSection(gauge.section());
    this.slope = PassageDamage.comparedSlope(bridge.sections().get(section).detail());
  }

  /** Settles an hour in which a sensor's counts have changed. */
  public static void review(Bridge bridge, Sensor sensor, TallyStore store, int hour) {
    if (sensor.gauge() != null) {
      ComparedHours hours = new ComparedHours(bridge, sensor, store);
      // Two series for one hour cannot be set beside one hour's traffic.
      boolean stepped = SensorSum.CLOCK_STEP.in(hours.counts.hour(hour)) > 0;
      hours.compared.replace(hour, stepped ? Tally.EMPTY : hours.pairIn(hour));
    }
  }

  private Tally pairIn(int hour) {
    double model = 0;
    for (String site : bridge.siteIds()) {
      SiteLedger ledger = SiteLedger.in(store, site);
      Tally traffic = ledger.traffic().hour(hour);
      if (traffic.sum(Cell.LANE_VEHICLES) == 0
          || SiteFaults.of(ledger).isUnsound(Hours.day(hour))
          || ledger.monitored().between(hour - 1, hour + 2) < 3) {
        return Tally.EMPTY;
      }
      model += traffic.plus(ledger.groupTraffic().hour(hour)).get(Cell.MODEL_POWERS, section, 0);
    }
    Tally tally = counts.hour(hour);
    if (SensorSum.SOUND_US.in(tally) < WHOLE_HOUR_US) {
      return Tally.EMPTY;
    }
    double powers =
        (slope == 3 ? SensorSum.PASSAGE_CUBES : SensorSum.PASSAGE_FIFTH_POWERS).in(tally);
    double measured =
        Math.min(1e18, (float) (Math.max(0, powers) * StrictMath.pow(gauge.mpaPerUnit(), slope)));
    double predicted = Math.min(1e18, (float) model);
    TallyBuilder pair = new TallyBuilder();
    pair.add(Cell.COMPARED, 0, HOURS, 1);
    pair.add(Cell.COMPARED, 0, GAUGE, measured);
    pair.add(Cell.COMPARED, 0, MODEL, predicted);
    pair.add(Cell.COMPARED, 0, GAUGE_SQUARED, measured * measured);
    pair.add(Cell.COMPARED, 0, PRODUCT, measured * predicted);
    pair.add(Cell.COMPARED, 0, MODEL_SQUARED, predicted * predicted);
    return pair.take();
  }

  @Nullable Comparison comparison(int toHour) {
    Instant from = gauge.use().compareFrom();
    int fromHour = from == null ? Ledger.FIRST_HOUR : Hours.of(from.minusNanos(1)) + 1;
    Ratio all = ratio(fromHour, toHour);
    if (all == null) {
      return null;
    }
    return new Comparison(
        all.value,
        all.hours > 1 ? all.error : null,
        all.hours,
        slope,
        change(fromHour, toHour, all.hours));
  }

  /** The last third of the hours, up to a day, against the first third, up to a week. */
  private Comparison.@Nullable Change change(int fromHour, int toHour, int hours) {
    if (hours < LEAST_FOR_A_CHANGE) {
      return null;
    }
    int baselineHours = Math.min(BASELINE_HOURS, hours / 3);
    int baselineLast = compared.reachBack(toHour, COUNT, hours - baselineHours + 1).orElseThrow();
    int recentFrom =
        compared.reachBack(toHour, COUNT, Math.min(RECENT_HOURS, hours / 3)).orElseThrow();
    Ratio baseline = ratio(fromHour, baselineLast + 1);
    Ratio recent = ratio(recentFrom, toHour);
    if (baseline == null || recent == null || baseline.value == 0) {
      return null;
    }
    return new Comparison.Change(
        baseline.value,
        baseline.hours,
        recent.value,
        recent.hours,
        recent.value / baseline.value - 1,
        Math.hypot(baseline.error, recent.error) / baseline.value);
  }

  /**
   * The ratio estimator R = sum g / sum p, whose variance is n / (n - 1) sum (g - R p)^2 / (sum
   * p)^2, taken to the power 1 / m.
   */
  private @Nullable Ratio ratio(int fromHour, int toHour) {
    double[] sums =
        Arrays.copyOf(compared.between(fromHour, toHour).row(Cell.COMPARED, 0), MODEL_SQUARED + 1);
    if (sums[MODEL] <= 0) {
      return null;
    }
    double hours = sums[HOURS];
    double powers = sums[GAUGE] / sums[MODEL];
    double squares =
        sums[GAUGE_SQUARED] - 2 * powers * sums[PRODUCT] + powers * powers * sums[MODEL_SQUARED];
    double error = Math.sqrt(Math.max(0, squares) * hours / Math.max(1, hours - 1)) / sums[MODEL];
    double value = StrictMath.pow(powers, 1.0 / slope);
    return new Ratio(value, powers == 0 ? 0 : value * error / (slope * powers), (int) hours);
  }

  private record Ratio(double value, double error, int hours) {}
}
