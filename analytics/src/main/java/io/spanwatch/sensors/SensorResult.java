package io.spanwatch.sensors;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one sensor has recorded. The figures on cycles are null for a sensor that is no gauge.
 *
 * @param unit of the statistics
 * @param missing samples that the logger left out; they are not in {@code samples}
 * @param duplicates deliveries of samples that were known already
 * @param rejected rows whose time could not be read
 * @param excluded samples in the periods that the bridge file excludes; they are in no other figure
 * @param cycles those that pass the gate, with the residue as half cycles
 * @param measuredDamage Miner's sum over them
 * @param annualDamage per year of sound time, over the latest such year; null with no such time
 * @param soundHours the recorded hours without those in which the sensor was at fault
 * @param stretches 1, and one more for each series that came too late to be put in order, or whose
 *     clock was set back
 * @param cappedHalfCycles counted early, because the residue had reached its cap
 * @param statistics null until it has a sample
 * @param comparison null until gauge and traffic have both been recorded for a whole hour
 * @param spectrum the cycles from 1 MPa up
 * @param withdrawals the ids of those in force
 */
public record SensorResult(
    String id,
    Sensor.Kind kind,
    @Nullable String section,
    String unit,
    long samples,
    long missing,
    long duplicates,
    long rejected,
    long excluded,
    @Nullable Double cycles,
    @Nullable Double measuredDamage,
    @Nullable Double annualDamage,
    double recordedHours,
    double soundHours,
    long stretches,
    long cappedHalfCycles,
    long uncompensatedSamples,
    @Nullable Statistics statistics,
    List<Fault> faults,
    @Nullable Comparison comparison,
    List<RangeClass> spectrum,
    List<String> withdrawals) {

  /** Over all samples, before any thermal compensation, to six digits. */
  public record Statistics(
      Instant firstSample, Instant lastSample, double min, double max, double mean) {}

  /** The cycles whose range is at least the first value, and below the second. */
  public record RangeClass(double fromMpa, double toMpa, double cycles) {}

  /**
   * Samples of a kind that needs attention.
   *
   * @param current whether the latest of them is within ten minutes of the sensor's last sample
   */
  public record Fault(FaultKind kind, long samples, Instant latest, boolean current) {}

  /** What can be wrong with a sample. */
  public enum FaultKind {
    STUCK,
    SATURATED,
    SPIKING,
    /** Beyond {@code alert_above} or {@code alert_below}. The sample itself is trusted. */
    THRESHOLD;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }
}
