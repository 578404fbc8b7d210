package io.spanwatch.quality;

import io.spanwatch.traffic.FindingKind;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A fault in the records of a site or of a sensor.
 *
 * @param lane null where it concerns a whole site, or a sensor
 * @param until the first moment after it
 * @param corrected whether the figures have been put right; if not, they are in doubt
 * @param message what was seen, what was done, which way the result is off, and what to do
 */
public record Finding(
    FindingKind kind,
    @Nullable String site,
    @Nullable Integer lane,
    @Nullable Integer direction,
    @Nullable String sensor,
    Instant from,
    Instant until,
    boolean corrected,
    String message) {

  public static Finding ofSensor(
      FindingKind kind,
      String sensor,
      Instant from,
      Instant until,
      boolean corrected,
      String message) {
    return new Finding(kind, null, null, null, sensor, from, until, corrected, message);
  }

  /** Whose records it is about, such as {@code site north} or {@code sensor G1}. */
  public String recorder() {
    return site != null ? "site " + site : "sensor " + sensor;
  }
}
