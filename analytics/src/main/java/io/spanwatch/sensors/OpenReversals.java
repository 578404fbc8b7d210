package io.spanwatch.sensors;

import io.spanwatch.fatigue.Rainflow;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The residue that one stretch leaves when it is counted within one UTC hour alone.
 *
 * @param stretch tells the stretches of one sensor apart
 * @param firstUs the first sample's time, which gives the hour
 * @param generation as {@link PeriodsLeftOut#generation} gave it when they were counted
 * @param all in their order, in the sensor's unit
 * @param sound the same without the time at fault
 */
@SuppressWarnings("ArrayRecordComponent") // They are stored and passed on, never compared.
public record OpenReversals(
    long stretch, long firstUs, long generation, double[] all, double[] sound) {
  /** The generation of a residue of the first release, which may stem from any earlier hour. */
  public static final long OF_FIRST_RELEASE = -1;

  public int hour() {
    return SampleBlock.hourOf(firstUs);
  }

  /** Whether both stem from the same run of samples, which may have grown in between. */
  boolean isOfSameRun(OpenReversals other) {
    return stretch == other.stretch && firstUs == other.firstUs && generation == other.generation;
  }

  OpenReversals with(double[] otherAll, double[] otherSound) {
    return new OpenReversals(stretch, firstUs, generation, otherAll, otherSound);
  }

  /** A counter's open points and one more value, without any that is NaN. */
  static double[] pointsOf(Rainflow counter, double next) {
    return DoubleStream.concat(Arrays.stream(counter.openPoints()), DoubleStream.of(next))
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }
}
