package io.spanwatch.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.RangeHistogram;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a withdrawal takes out of a sensor's figures.
 *
 * @param hours the UTC hours that lose samples
 * @param cycles null for a sensor that is no gauge, as is the damage
 * @param damage by how much the gauge's measured damage falls
 */
public record Removal(
    long samples,
    int hours,
    double recordedHours,
    @Nullable Double cycles,
    @Nullable Double damage) {

  /** The difference that some hours make between two states of a sensor's counts. */
  public static Removal between(
      StandingCounts before,
      StandingCounts after,
      Set<Integer> hours,
      Bridge bridge,
      Sensor sensor) {
    Tally was = Tally.EMPTY;
    Tally is = Tally.EMPTY;
    int emptied = 0;
    for (int hour : hours) {
      Tally old = before.tally(hour);
      Tally left = after.tally(hour);
      emptied += SensorSum.SAMPLES.in(left) < SensorSum.SAMPLES.in(old) ? 1 : 0;
      was = was.plus(old);
      is = is.plus(left);
    }
    Gauge gauge = sensor.gauge();
    RangeHistogram histogram = gauge == null ? null : new GaugeCycles(bridge, gauge).histogram();

    return new Removal(
        SensorSum.SAMPLES.countIn(was) - SensorSum.SAMPLES.countIn(is),
        emptied,
        (SensorSum.RECORDED_US.in(was) - SensorSum.RECORDED_US.in(is)) / SampleBlock.HOUR_US,
        histogram == null ? null : histogram.cycles(was) - histogram.cycles(is),
        histogram == null ? null : histogram.damage(was) - histogram.damage(is));
  }
}
