package io.spanwatch.structure;

import static io.spanwatch.structure.TimedHistory.SAME_TIME_S;

import io.spanwatch.structure.MovingAxles.Axle;
import java.util.Arrays;

/**
 * The axles on one span while none passes a support. To the blend of the support moments they add
 * their effect in a simple span, which is straight in time until one of them passes the section.
 */
final class SpanLoad {
  /** An axle that comes this close to a section is looked at by itself. */
  private static final double NEAR_M = 1e-6;

  private Axle[] axles = new Axle[8];
  private int count;

  /** The sum of the loads, their moment about the first support, and its rate of change. */
  private double loadKn;

  private double momentKnm;
  private double rateKnmPerS;

  /** The stretch of the span that the axles cover during the interval. */
  private double fromM;

  private double untilM;

  void clear() {
    count = 0;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void add(Axle axle, double lengthS) {
    if (count == 0) {
      loadKn = 0;
      momentKnm = 0;
      rateKnmPerS = 0;
      fromM = Double.POSITIVE_INFINITY;
      untilM = Double.NEGATIVE_INFINITY;
    } else if (count == axles.length) {
      axles = Arrays.copyOf(axles, 2 * count);
    }
    axles[count++] = axle;
    loadKn += axle.loadKn;
    momentKnm += axle.loadKn * axle.pastKnotM;
    rateKnmPerS += axle.loadKn * axle.velocityMps;
    double travelM = axle.velocityMps * lengthS;
    double leastM = travelM > 0 ? axle.pastKnotM : axle.pastKnotM + travelM;
    double mostM = travelM > 0 ? axle.pastKnotM + travelM : axle.pastKnotM;
    fromM = leastM < fromM ? leastM : fromM;
    untilM = mostM > untilM ? mostM : untilM;
  }

  /** Takes down an interval of length h at a station of this span, given its blend c0..c3. */
  void follow(
      Station station,
      TimedHistory history,
      double c0,
      double c1,
      double c2,
      double c3,
      double fromS,
      double h) {
    double sectionM = station.pastSupportM;
    boolean allPast = sectionM < fromM - NEAR_M;
    boolean among = !allPast && sectionM <= untilM + NEAR_M;
    for (double t = 0; t < h; ) {
      double until = h;
      double pastKn = allPast ? loadKn : 0;
      double pastKnm = allPast ? momentKnm : 0;
      double pastKnmPerS = allPast ? rateKnmPerS : 0;
      for (int i = among ? count - 1 : -1; i >= 0; i--) {
        Axle axle = axles[i];
        double passes = (sectionM - axle.pastKnotM) * axle.secondsPerM;
        boolean passed = passes <= t + SAME_TIME_S;
        if (!passed && passes < until && passes < h - SAME_TIME_S) {
          until = passes;
        }
        if (passed == (axle.velocityMps > 0)) {
          pastKn += axle.loadKn;
          pastKnm += axle.loadKn * axle.pastKnotM;
          pastKnmPerS += axle.loadKn * axle.velocityMps;
        }
      }
      // The line rises from the first support, and changes by the kink for loads past the section.
      double slopeJump = station.kink.slopeJump();
      double value =
          c0
              + station.firstWeight * momentKnm
              + station.kink.valueJump() * pastKn
              + slopeJump * (pastKnm - sectionM * pastKn);
      double slope = c1 + station.firstWeight * rateKnmPerS + slopeJump * pastKnmPerS;
      history.addPiece(
          value + t * (slope + t * (c2 + t * c3)),
          slope + t * (2 * c2 + 3 * t * c3),
          c2 + 3 * t * c3,
          c3,
          fromS + t,
          until - t);
      t = until;
    }
  }
}
