package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;
import java.util.Arrays;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * The load effect at one section under 1 kN, as a function of where the load stands. It is cubic
 * between knots and 0 off the bridge. Ordinates are in m for a moment, and have no unit for shear.
 */
public final class InfluenceLine {
  private static final int AREA_STEPS = 400;

  /** The slope is read this share of a piece away from a knot, clear of rounding at a turn. */
  private static final double NEAR_KNOT = 1e-9;

  private final double[] knotsM;
  private final double[] cubics;
  private final double[] jumps;

  /** Takes, for each piece, the four factors of the distance from the piece's first knot. */
  InfluenceLine(double[] knotsM, double[] cubics) {
    this.knotsM = knotsM;
    this.cubics = cubics;
    this.jumps = jumps(knotsM, cubics);
  }

  /**
   * A line that is straight between points, as from a finite-element model or a load test. A
   * position given twice is a jump, as in shear.
   */
  public static InfluenceLine through(double[] positionsM, double[] ordinates) {
    Require.that(positionsM.length == ordinates.length, "each position needs an ordinate");
    double[] knotsM = Arrays.stream(positionsM).distinct().toArray();
    Require.that(knotsM.length >= 2, "an influence line needs two positions or more");
    double[] cubics = new double[TERMS * (knotsM.length - 1)];
    int at = 0;
    for (int i = 1; i < positionsM.length; i++) {
      double stepM = Require.nonNegative("the step in position", positionsM[i] - positionsM[i - 1]);
      if (stepM > 0) {
        cubics[at] = ordinates[i - 1];
        cubics[at + 1] = Require.finite("an ordinate", ordinates[i] - ordinates[i - 1]) / stepM;
        at += TERMS;
      }
    }
    return new InfluenceLine(knotsM, cubics);
  }

  /** The ordinate under a load at this position. At a jump it is the one just past it. */
  public double ordinate(double positionM) {
    int found = Arrays.binarySearch(knotsM, positionM + 0.0);
    int piece = found >= 0 ? found : -found - 2;
    if (piece < 0 || piece >= knotsM.length - 1) {
      return 0;
    }
    double u = positionM - knotsM[piece];
    int at = TERMS * piece;
    return cubics[at] + u * (cubics[at + 1] + u * (cubics[at + 2] + u * cubics[at + 3]));
  }

  /** The positions at which the line has a kink or a jump, its two ends included. */
  public double[] knotsM() {
    return knotsM.clone();
  }

  /** The effect of 1 kN/m wherever the ordinate is above 0. */
  public double positiveArea() {
    return area(1);
  }

  /** The effect of 1 kN/m wherever the ordinate is below 0. It is 0 or negative. */
  public double negativeArea() {
    return -area(-1);
  }

  /** The largest and smallest ordinate. */
  public Extremes extremes() {
    return extremes(Axles.of(new double[] {1}, new double[0]));
  }

  /** The exact bounds of the effect while a vehicle crosses from x = 0. */
  public Extremes extremes(Axles axles) {
    return extremes(axles, Heading.FORWARD);
  }

  /** The exact bounds of the effect while a vehicle crosses. */
  public Extremes extremes(Axles axles, Heading heading) {
    return history(axles, heading).extremes();
  }

  /** Every peak and valley of a vehicle's passage. In reverse, it runs backwards in time. */
  public History history(Axles axles, Heading heading) {
    History history = new History();
    trace(new Sweep(), axles, heading, history);
    return history;
  }

  /** The four factors of the distance from each piece's first knot. Nobody may change them. */
  double[] cubics() {
    return cubics;
  }

  /** How far the line runs to either side of a position before it turns or jumps. */
  double steadyAroundM(double xM) {
    double nearestM = Double.POSITIVE_INFINITY;
    for (int piece = 0; piece < knotsM.length - 1; piece++) {
      double h = knotsM[piece + 1] - knotsM[piece];
      double c1 = cubics[TERMS * piece + 1];
      double c2 = cubics[TERMS * piece + 2];
      double c3 = cubics[TERMS * piece + 3];
      for (int sense = -1; sense <= 1 && c2 * c2 > 3 * c3 * c1; sense += 2) {
        double u = Cubics.turn(c1, c2, c3, sense, h);
        if (u > 0 && u < h) {
          nearestM = Math.min(nearestM, Math.abs(knotsM[piece] + u - xM));
        }
      }
      if (jumps[TERMS * piece] != 0
          || (piece > 0 && slopeIn(piece - 1, 1 - NEAR_KNOT) * slopeIn(piece, NEAR_KNOT) <= 0)) {
        nearestM = Math.min(nearestM, Math.abs(knotsM[piece] - xM));
      }
    }
    return nearestM;
  }

  private double slopeIn(int piece, double fraction) {
    return shifted(cubics, TERMS * piece, fraction * (knotsM[piece + 1] - knotsM[piece]))[1];
  }

  void trace(Sweep sweep, Axles axles, Heading heading, History history) {
    sweep.place(axles, heading, knotsM);
    history.clear();
    history.add(0);

    sweep.march(jumps, Sweep.Kink.NONE, sweep.rear(knotsM.length - 1), history);
    history.add(sweep.cubic[0]);
  }

  @Override
  public String toString() {
    return "knots " + Arrays.toString(knotsM) + " m, cubics " + Arrays.toString(cubics);
  }

  /** How each knot changes the cubic that arrives at it. */
  static double[] jumps(double[] knotsM, double[] cubics) {
    double[] jumps = Arrays.copyOf(cubics, TERMS * knotsM.length);
    for (int knot = 1; knot < knotsM.length; knot++) {
      double[] arriving = shifted(cubics, TERMS * (knot - 1), knotsM[knot] - knotsM[knot - 1]);
      for (int term = 0; term < TERMS; term++) {
        jumps[TERMS * knot + term] -= arriving[term];
      }
      if (Math.abs(jumps[TERMS * knot]) < 1e-11) {
        jumps[TERMS * knot] = 0;
      }
    }
    return jumps;
  }

  /** The same cubic about a point {@code h} further on. */
  static double[] shifted(double[] cubics, int at, double h) {
    double c1 = cubics[at + 1];
    double c2 = cubics[at + 2];
    double c3 = cubics[at + 3];
    return new double[] {
      cubics[at] + h * (c1 + h * (c2 + h * c3)), c1 + h * (2 * c2 + 3 * h * c3), c2 + 3 * h * c3, c3
    };
  }

  /** Simpson's rule, which is exact for a cubic but for the steps in which it crosses 0. */
  private double area(int sign) {
    double area = 0;
    for (int piece = 0; piece < knotsM.length - 1; piece++) {
      PolynomialFunction cubic =
          new PolynomialFunction(Arrays.copyOfRange(cubics, TERMS * piece, TERMS * (piece + 1)));
      double stepM = (knotsM[piece + 1] - knotsM[piece]) / AREA_STEPS;
      for (int i = 0; i <= AREA_STEPS; i++) {
        int weight = i % AREA_STEPS == 0 ? 1 : 2 + 2 * (i % 2);
        area += weight * stepM / 3 * Math.max(0, sign * cubic.value(i * stepM));
      }
    }
    return area;
  }
}
