package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.Simultaneous;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.Heading;
import io.spanwatch.structure.InfluenceLine;
import java.util.Map;

/** The stretch of road on which a vehicle loads some section, and when a vehicle is on it. */
final class Deck {
  /**
   * Times from the moment at which a vehicle's first axle is on its scale.
   *
   * @param velocityMps negative for one that heads in reverse
   * @param atZeroS when its first axle is at x = 0
   */
  record Timing(double velocityMps, double atZeroS, double entersS, double leavesS) {}

  private final Map<String, Double> scaleAtM;
  private final double lengthM;
  private double startM;
  private double endM;

  Deck(Bridge bridge) {
    Simultaneous together = bridge.simultaneous();
    scaleAtM = together == null ? Map.of() : together.scaleAtM();
    lengthM = bridge.beam().lengthM();
    endM = lengthM;
    for (Section section : bridge.sections()) {
      for (InfluenceLine line : section.laneLines().values()) {
        double[] knotsM = line.knotsM();
        startM = Math.min(startM, knotsM[0]);
        endM = Math.max(endM, knotsM[knotsM.length - 1]);
      }
    }
  }

  Timing timing(Lane lane, Axles axles, double speedMps) {
    boolean forward = lane.heading() == Heading.FORWARD;
    double velocityMps = forward ? speedMps : -speedMps;
    double atZeroS = -scaleAtM.getOrDefault(lane.site(), forward ? 0 : lengthM) / velocityMps;
    double entersS = atZeroS + (forward ? startM : endM) / velocityMps;
    return new Timing(
        velocityMps, atZeroS, entersS, entersS + (endM - startM + axles.wheelbaseM()) / speedMps);
  }

  static double[] axlePositionsM(Lane lane, Axles axles, double frontM) {
    double[] positionsM = new double[axles.count()];
    positionsM[0] = frontM;
    for (int axle = 1; axle < positionsM.length; axle++) {
      double spacingM = axles.spacingM(axle - 1);
      positionsM[axle] =
          positionsM[axle - 1] + (lane.heading() == Heading.FORWARD ? -spacingM : spacingM);
    }
    return positionsM;
  }
}
