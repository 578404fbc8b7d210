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
  private double[] passingS = new double[axles.length];
  private int[] passingAxles = new int[axles.length];
  private int count;

  /** The sum of the loads, their moment about the first support, and its rate of change. */
  private double loadKn;

  private double momentKnm;
  private double rateKnmPerS;

  /** The sums of load times the square and the cube of the position, by the powers of time. */
  private double squares0;

  private double squares1;
  private double squares2;
  private double cubes0;
  private double cubes1;
  private double cubes2;
  private double cubes3;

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
      squares0 = 0;
      squares1 = 0;
      squares2 = 0;
      cubes0 = 0;
      cubes1 = 0;
      cubes2 = 0;
      cubes3 = 0;
      fromM = Double.POSITIVE_INFINITY;
      untilM = Double.NEGATIVE_INFINITY;
    } else if (count == axles.length) {
      axles = Arrays.copyOf(axles, 2 * count);
      passingS = new double[axles.length];
      passingAxles = new int[axles.length];
    }
    axles[count++] = axle;
    loadKn += axle.loadKn;
    double u = axle.pastKnotM;
    double v = axle.velocityMps;
    double moment = axle.loadKn * u;
    double rate = axle.loadKn * v;
    momentKnm += moment;
    rateKnmPerS += rate;
    squares0 += moment * u;
    squares1 += moment * v;
    squares2 += rate * v;
    cubes0 += moment * u * u;
    cubes1 += moment * u * v;
    cubes2 += rate * v * u;
    cubes3 += rate * v * v;
    double travelM = axle.velocityMps * lengthS;
    double leastM = travelM > 0 ? axle.pastKnotM : axle.pastKnotM + travelM;
    double mostM = travelM > 0 ? axle.pastKnotM + travelM : axle.pastKnotM;
    fromM = leastM < fromM ? leastM : fromM;
    untilM = mostM > untilM ? mostM : untilM;
  }

  /** Writes their effect, as a cubic in time, on a line that is 0 at the span's first support. */
  void effect(double[] line, double[] into, int at) {
    double c1 = line[at + 1];
    double c2 = line[at + 2];
    double c3 = line[at + 3];
    into[at] = c1 * momentKnm + c2 * squares0 + c3 * cubes0;
    into[at + 1] = c1 * rateKnmPerS + 2 * c2 * squares1 + 3 * c3 * cubes1;
    into[at + 2] = c2 * squares2 + 3 * c3 * cubes2;
    into[at + 3] = c3 * cubes3;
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
    // The line rises from the first support, and changes by the kink for loads past the section.
    double sectionM = station.pastSupportM;
    double valueJump = station.kink.valueJump();
    double slopeJump = station.kink.slopeJump();
    double value = c0 + station.firstWeight * momentKnm;
    double slope = c1 + station.firstWeight * rateKnmPerS;
    if (sectionM < fromM - NEAR_M) {
      value += valueJump * loadKn + slopeJump * (momentKnm - sectionM * loadKn);
      slope += slopeJump * rateKnmPerS;
    } else if (sectionM <= untilM + NEAR_M) {
      followAmong(station, history, value, slope, c2, c3, fromS, h);
      return;
    }
    history.addPiece(value, slope, c2, c3, fromS, h);
  }

  /**
   * Adds the kink for each axle by itself, and splits the interval where one passes the section.
   */
  private void followAmong(
      Station station,
      TimedHistory history,
      double c0,
      double c1,
      double c2,
      double c3,
      double fromS,
      double h) {
    double sectionM = station.pastSupportM;
    double valueJump = station.kink.valueJump();
    double slopeJump = station.kink.slopeJump();
    double value = c0;
    double slope = c1;
    int passing = 0;
    for (int i = 0; i < count; i++) {
      Axle axle = axles[i];
      double passesS = (sectionM - axle.pastKnotM) * axle.secondsPerM;
      if ((passesS <= SAME_TIME_S) == (axle.velocityMps > 0)) {
        value += axle.loadKn * (valueJump + slopeJump * (axle.pastKnotM - sectionM));
        slope += axle.loadKn * slopeJump * axle.velocityMps;
      }
      if (passesS > SAME_TIME_S && passesS < h - SAME_TIME_S) {
        schedule(passing++, i, passesS);
      }
    }
    double t = 0;
    for (int next = 0; ; next++) {
      double until = next < passing ? passingS[next] : h;
      if (until > t + SAME_TIME_S || next == passing) {
        history.addPiece(
            value + t * (slope + t * (c2 + t * c3)),
            slope + t * (2 * c2 + 3 * t * c3),
            c2 + 3 * t * c3,
            c3,
            fromS + t,
            until - t);
        t = until;
      }
      if (next == passing) {
        return;
      }
      Axle axle = axles[passingAxles[next]];
      double arrivingKn = axle.velocityMps > 0 ? axle.loadKn : -axle.loadKn;
      value += arrivingKn * (valueJump + slopeJump * (axle.pastKnotM - sectionM));
      slope += arrivingKn * slopeJump * axle.velocityMps;
    }
  }

  /** Puts an axle among those that pass the section, in the order of time. */
  private void schedule(int scheduled, int axle, double passesS) {
    int at = scheduled;
    for (; at > 0 && passingS[at - 1] > passesS; at--) {
      passingS[at] = passingS[at - 1];
      passingAxles[at] = passingAxles[at - 1];
    }
    passingS[at] = passesS;
    passingAxles[at] = axle;
  }
}
