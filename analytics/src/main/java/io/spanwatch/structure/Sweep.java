package io.spanwatch.structure;

import io.spanwatch.loads.Axles;
import java.util.Arrays;

/**
 * Moves a vehicle along a piecewise cubic influence line, with no time step.
 *
 * <p>Between two events, at which an axle crosses a knot, the load effect is one cubic in the
 * vehicle's position. The sweep carries that cubic from event to event, adds the axle's load times
 * the line's jump at the knot, and notes the value wherever the slope may have changed sign.
 */
final class Sweep {
  /** A line's jumps are four to a knot: in value, and in the factors of u, u^2 and u^3. */
  static final int TERMS = 4;

  /** A step notes at most two turns and the two sides of a jump. */
  private static final int VALUES_A_STEP = 4;

  private static final double CLEARANCE_M = 1e-3;

  /** A knot that belongs to one line alone: where its section lies. */
  record Kink(double xM, double valueJump, double slopeJump) {
    static final Kink NONE = new Kink(Double.POSITIVE_INFINITY, 0, 0);
  }

  /** The load effect about the vehicle's present position. */
  final double[] cubic = new double[TERMS];

  /** The sums of load times the powers 0 to 3 of the distance ahead of the last axle. */
  private final double[] loadMoments = new double[TERMS];

  private double wheelbaseM;
  private double positionM;
  private int nextEvent;
  private int axleCount;
  private double[] loadsKn = new double[0];
  private double[] offsetsM = new double[1];
  private int[] nextKnot = new int[0];
  private double[] eventM = new double[0];
  private double[] eventKn = new double[0];
  private int[] eventKnot = new int[0];
  private int[] frontEvent = new int[0];
  private int[] rearEvent = new int[0];

  /**
   * Orders the events. A vehicle heading in reverse is swept forward with its axles reversed, which
   * gives its history backwards in time: the peaks and the closed cycles are the same.
   */
  void place(Axles axles, Heading heading, double[] knotsM) {
    axleCount = axles.count();
    makeRoom(knotsM.length);
    boolean forward = heading == Heading.FORWARD;
    for (int i = 0; i < axleCount; i++) {
      int axle = forward ? i : axleCount - 1 - i;
      loadsKn[i] = axles.loadKn(axle);
      offsetsM[i] = i == 0 ? 0 : offsetsM[i - 1] + axles.spacingM(forward ? axle - 1 : axle);
      nextKnot[i] = 0;
    }
    offsetsM[axleCount] = Double.POSITIVE_INFINITY;
    int leading = 0;
    for (int event = 0; event < axleCount * knotsM.length; event++) {
      int axle = leading;
      double atM = knotsM[nextKnot[axle]] + offsetsM[axle];
      for (int other = leading + 1; other < axleCount; other++) {
        double otherM = knotsM[nextKnot[other]] + offsetsM[other];
        if (otherM < atM) {
          atM = otherM;
          axle = other;
        }
      }
      int knot = nextKnot[axle]++;
      eventM[event] = atM;
      eventKn[event] = loadsKn[axle];
      eventKnot[event] = knot;
      if (axle == 0) {
        frontEvent[knot] = event;
      }
      rearEvent[knot] = event;
      leading += knot == knotsM.length - 1 ? 1 : 0;
    }
    Arrays.fill(cubic, 0);
    nextEvent = 0;
    positionM = eventM[0];
    wheelbaseM = offsetsM[axleCount - 1];
    Arrays.fill(loadMoments, 0);
    for (int axle = 0; axle < axleCount; axle++) {
      double term = loadsKn[axle];
      for (int power = 0; power < TERMS; power++) {
        loadMoments[power] += term;
        term *= wheelbaseM - offsetsM[axle];
      }
    }
  }

  /** Whether the vehicle is shorter than a length, by more than rounding. */
  boolean fitsIn(double lengthM) {
    return wheelbaseM + CLEARANCE_M < lengthM;
  }

  /** Takes up a multiple of a load effect as the first axle is about to reach a knot. */
  void startBefore(int knot, double[] arriving, double factor) {
    for (int term = 0; term < TERMS; term++) {
      cubic[term] = factor * arriving[term];
    }
    nextEvent = frontEvent[knot];
    positionM = eventM[nextEvent];
  }

  /**
   * Starts where the last axle has just passed a knot. The vehicle must fit on the line's piece
   * that begins there, whose four factors lie at an index of {@code cubics}.
   */
  void startPast(int knot, double[] cubics, int at) {
    double[] m = loadMoments;
    double a1 = cubics[at + 1];
    double a2 = cubics[at + 2];
    double a3 = cubics[at + 3];
    cubic[0] = cubics[at] * m[0] + a1 * m[1] + a2 * m[2] + a3 * m[3];
    cubic[1] = a1 * m[0] + 2 * a2 * m[1] + 3 * a3 * m[2];
    cubic[2] = a2 * m[0] + 3 * a3 * m[1];
    cubic[3] = a3 * m[0];
    positionM = eventM[rearEvent[knot]];
    nextEvent = rearEvent[knot] + 1;
  }

  /** The event at which the first axle reaches a knot. */
  int front(int knot) {
    return frontEvent[knot];
  }

  /** The event at which the last axle reaches a knot. */
  int rear(int knot) {
    return rearEvent[knot];
  }

  /** Goes on to just before an event. The values at which it starts and ends are not noted. */
  void march(double[] jumps, Kink kink, int to, History history) {
    double c0 = cubic[0];
    double c1 = cubic[1];
    double c2 = cubic[2];
    double c3 = cubic[3];
    double atM = positionM;
    int event = nextEvent;
    int kinkAxle = 0;
    double kinkM = kink.xM();
    double knotM = eventM[event];
    double[] values = history.roomFor(VALUES_A_STEP * (to - event + axleCount + 1));
    int size = history.size();
    while (true) {
      boolean atKink = kinkM <= knotM;
      double nextM = atKink ? kinkM : knotM;
      double h = nextM - atM;
      atM = nextM;
      // The slope is a quadratic, and keeps its sign if its three Bernstein coefficients do.
      double middleSlope = c1 + c2 * h;
      double curvature = c2 + 3 * c3 * h;
      double slope = middleSlope + curvature * h;
      if (c1 * slope < 0) {
        values[size++] = valueAt(Cubics.turn(c1, c2, c3, c1, h), c0, c1, c2, c3);
      } else if ((c1 * middleSlope <= 0 || c1 * slope <= 0) && h > 0) {
        values[size++] = valueAt(Cubics.turn(c1, c2, c3, c3, h), c0, c1, c2, c3);
        values[size++] = valueAt(Cubics.turn(c1, c2, c3, -c3, h), c0, c1, c2, c3);
      }
      c0 += h * (middleSlope + c3 * h * h);
      c2 = curvature;
      double valueJump;
      if (atKink) {
        double loadKn = loadsKn[kinkAxle++];
        kinkM = kink.xM() + offsetsM[kinkAxle];
        valueJump = loadKn * kink.valueJump();
        c1 = slope + loadKn * kink.slopeJump();
      } else if (event == to) {
        c1 = slope;
        break;
      } else {
        double loadKn = eventKn[event];
        int at = TERMS * eventKnot[event++];
        knotM = eventM[event];
        valueJump = loadKn * jumps[at];
        c1 = slope + loadKn * jumps[at + 1];
        c2 += loadKn * jumps[at + 2];
        c3 += loadKn * jumps[at + 3];
      }
      if (valueJump != 0) {
        values[size++] = c0;
        c0 += valueJump;
        values[size++] = c0;
      } else if (slope * c1 <= 0) {
        values[size++] = c0;
      }
    }
    history.filledTo(size);
    positionM = atM;
    nextEvent = to;
    cubic[0] = c0;
    cubic[1] = c1;
    cubic[2] = c2;
    cubic[3] = c3;
  }

  private static double valueAt(double u, double c0, double c1, double c2, double c3) {
    return c0 + u * (c1 + u * (c2 + u * c3));
  }

  private void makeRoom(int knots) {
    if (loadsKn.length < axleCount) {
      loadsKn = new double[axleCount];
      offsetsM = new double[axleCount + 1];
      nextKnot = new int[axleCount];
    }
    if (eventM.length < axleCount * knots) {
      eventM = new double[axleCount * knots];
      eventKn = new double[axleCount * knots];
      eventKnot = new int[axleCount * knots];
    }
    if (frontEvent.length < knots) {
      frontEvent = new int[knots];
      rearEvent = new int[knots];
    }
  }
}
