package io.spanwatch.simulation;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.checks.Require;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.VehicleGroups;
import io.spanwatch.sensors.SampleBlock;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * Simulated readings of a sensor under given vehicles. A gauge reads the sum of all axles on the
 * bridge at each moment, times a true factor, with noise and a daily thermal drift. A temperature
 * channel reads that day's cycle, and any other channel noise alone. A block depends only on the
 * seed, its start and the vehicles.
 *
 * @param trueFactor the real stresses over the model's
 * @param noiseMpa the standard deviation of a gauge's noise
 * @param driftMpa the amplitude of the daily drift of a gauge that has no thermal coefficient
 */
public record StrainSimulator(
    Bridge bridge, long seed, double rateHz, double trueFactor, double noiseMpa, double driftMpa) {
  /** About that of a foil gauge on steel. */
  public static final double USUAL_NOISE_MPA = 0.04;

  public static final double USUAL_DRIFT_MPA = 5;
  private static final Duration NEAR = Duration.ofMinutes(10);
  private static final double MEAN_DEGREES = 12;
  private static final double SWING_DEGREES = 6;

  public StrainSimulator {
    Require.between("the rate in Hz", rateHz, 1, 2_000);
    Require.between("the true factor", trueFactor, 0.01, 100);
    Require.between("the noise in MPa", noiseMpa, 0, 100);
    Require.between("the drift in MPa", driftMpa, 0, 1_000);
  }

  /** The same with another true factor, as after a change in the structure. */
  public StrainSimulator withFactor(double factor) {
    return new StrainSimulator(bridge, seed, rateHz, factor, noiseMpa, driftMpa);
  }

  /** The samples from a moment on. It asks for the vehicles of the hours around them. */
  public SampleBlock samples(
      Sensor sensor, Instant start, int count, VehicleGroups.Vehicles vehicles) {
    long startUs = SampleBlock.microsOf(start);
    SplittableRandom random =
        new SplittableRandom(
            new SplittableRandom(seed + sensor.id().hashCode()).nextLong() + startUs);
    Gauge gauge = sensor.gauge();
    double[] values = new double[count];
    if (gauge != null) {
      Section section = bridge.sections().get(bridge.indexOfSection(gauge.section()));
      GaugeSignal signal = new GaugeSignal(bridge, section);
      int lastHour = Hours.of(start.plusSeconds((long) (count / rateHz)).plus(NEAR));
      for (int hour = Hours.of(start.minus(NEAR)); hour <= lastHour; hour++) {
        signal.add(vehicles, hour, (startUs - hour * 3_600_000_000L) / 1e6, rateHz, values);
      }
    }
    for (int i = 0; i < count; i++) {
      double daily = Math.sin(2 * Math.PI * ((startUs / 1e6 + i / rateHz) / 86_400 - 0.375));
      double value = random.nextGaussian() * 0.01;
      if (gauge != null) {
        Gauge.Thermal thermal = gauge.thermal();
        double drift =
            thermal == null
                ? driftMpa
                : SWING_DEGREES * thermal.unitsPerDegree() * gauge.mpaPerUnit();
        double mpa = trueFactor * values[i] + drift * daily + noiseMpa * random.nextGaussian();
        // A logger resolves about a thousandth of an MPa.
        double steps = Math.pow(10, Math.max(0, Math.ceil(Math.log10(1_000 * gauge.mpaPerUnit()))));
        values[i] = Math.rint(mpa / gauge.mpaPerUnit() * steps) / steps + 0.0;
      } else {
        value =
            sensor.kind() == Sensor.Kind.TEMPERATURE ? MEAN_DEGREES + SWING_DEGREES * daily : value;
        values[i] = Math.rint(value * 1e4) / 1e4 + 0.0;
      }
    }
    return SampleBlock.atRate(sensor.id(), start, rateHz, values);
  }
}
