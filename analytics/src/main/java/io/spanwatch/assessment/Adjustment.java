package io.spanwatch.assessment;

import io.spanwatch.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * That a section's figures rest on a gauge.
 *
 * @param stressFactor what the model's stresses were multiplied by; null where the model is unused
 */
public record Adjustment(String section, String sensor, Kind kind, @Nullable Double stressFactor) {
  /** The two ways. A section never has both, so gauge and model are never added. */
  public enum Kind {
    CORRECTED,
    GAUGE_ALONE;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }
}
