package io.spanwatch.assessment;

import io.spanwatch.text.Words;

/** What a fatigue figure rests on. */
public enum RestsOn {
  DESIGN_TRAFFIC,
  /**
   * For a bridge: some sections take their damage from gauges, and the others from design traffic.
   */
  GAUGES,
  MEASURED_TRAFFIC;

  public static RestsOn of(boolean trafficMeasured, boolean anyGaugeAlone) {
    return trafficMeasured ? MEASURED_TRAFFIC : anyGaugeAlone ? GAUGES : DESIGN_TRAFFIC;
  }

  /** The name of a bridge's figures in a table or a legend. */
  public String label() {
    return switch (this) {
      case DESIGN_TRAFFIC -> "Design traffic";
      case GAUGES -> "Gauges and design traffic";
      case MEASURED_TRAFFIC -> "Measured traffic";
    };
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
