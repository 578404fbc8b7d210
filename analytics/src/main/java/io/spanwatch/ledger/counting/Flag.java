package io.spanwatch.ledger.counting;

import io.spanwatch.text.Words;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.Vehicle;

/** What makes a vehicle unusual. It is still counted. */
public enum Flag {
  HEAVY_AXLE(0),
  CLOSE_AXLES(1),
  SLOW(2),
  FAST(3);

  private final int column;

  Flag(int column) {
    this.column = column;
  }

  /** Where a tally keeps the count. */
  public int column() {
    return column;
  }

  boolean isRaisedBy(Vehicle vehicle, QualityLimits limits) {
    return switch (this) {
      case HEAVY_AXLE -> vehicle.axles().heaviestAxleKn() > limits.flagAxleAboveKn();
      case CLOSE_AXLES -> hasSpacingBelow(vehicle, limits.flagSpacingBelowM());
      case SLOW -> vehicle.speedKmh() < limits.flagSpeedBelowKmh();
      case FAST -> vehicle.speedKmh() > limits.flagSpeedAboveKmh();
    };
  }

  @Override
  public String toString() {
    return Words.of(this);
  }

  private static boolean hasSpacingBelow(Vehicle vehicle, double limitM) {
    for (int axle = 0; axle < vehicle.axles().count() - 1; axle++) {
      if (vehicle.axles().spacingM(axle) < limitM) {
        return true;
      }
    }
    return false;
  }
}
