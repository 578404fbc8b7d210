package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;
import static io.spanwatch.structure.TimedHistory.SAME_TIME_S;

import io.spanwatch.loads.Axles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Moves a group's axles through the intervals of time in which none of them passes a knot. */
final class MovingAxles {
  /** One axle, which keeps a steady speed. */
  static final class Axle {
    /** Which vehicle it belongs to, in the order in which they were added. */
    final int vehicle;

    final double loadKn;
    final double velocityMps;
    final double secondsPerM;

    /** It is between this knot and the next one in x. */
    int piece;

    /** How far it is past that knot when the interval starts. */
    double pastKnotM;

    private final double[] knotsM;
    private final double atZeroS;
    private double nextKnotS;

    private Axle(int vehicle, double[] knotsM, double loadKn, double atZeroS, double velocityMps) {
      this.vehicle = vehicle;
      this.knotsM = knotsM;
      this.loadKn = loadKn;
      this.atZeroS = atZeroS;
      this.velocityMps = velocityMps;
      this.secondsPerM = 1 / velocityMps;
      this.piece = velocityMps > 0 ? -1 : knotsM.length - 1;
      aim();
    }

    /**
     * Adds its effect on a line with its knots, as a cubic in the time since the interval began.
     */
    void addEffect(double[] lineCubics, double[] sum) {
      double u = pastKnotM;
      int at = TERMS * piece;
      double c1 = lineCubics[at + 1];
      double c2 = lineCubics[at + 2];
      double c3 = lineCubics[at + 3];
      double factor = loadKn * velocityMps;
      sum[0] += loadKn * (lineCubics[at] + u * (c1 + u * (c2 + u * c3)));
      sum[1] += factor * (c1 + u * (2 * c2 + 3 * u * c3));
      sum[2] += factor * velocityMps * (c2 + 3 * u * c3);
      sum[3] += factor * velocityMps * velocityMps * c3;
    }

    /** Passes the knots up to a time, and returns whether it is still on the line. */
    private boolean advanceTo(double timeS) {
      while (nextKnotS <= timeS + SAME_TIME_S) {
        piece += velocityMps > 0 ? 1 : -1;
        if (piece < 0 || piece == knotsM.length - 1) {
          return false;
        }
        aim();
      }
      pastKnotM = velocityMps * (timeS - atZeroS) - knotsM[piece];
      return true;
    }

    private void aim() {
      nextKnotS = atZeroS + knotsM[velocityMps > 0 ? piece + 1 : piece] / velocityMps;
    }
  }

  /** The axles that are on the line during the interval. */
  final List<Axle> crossing = new ArrayList<>();

  private final List<Axle> waiting = new ArrayList<>();
  private int vehicles;
  private int entered;
  private double fromS;
  private double untilS;

  /** Adds a vehicle whose first axle is at x = 0 at the time given. */
  void add(double[] knotsM, double share, Axles axles, double atZeroS, double velocityMps) {
    double behindM = 0;
    for (int i = 0; i < axles.count(); i++) {
      behindM += i == 0 ? 0 : axles.spacingM(i - 1);
      double ownZeroS = atZeroS + behindM / Math.abs(velocityMps);
      waiting.add(new Axle(vehicles, knotsM, share * axles.loadKn(i), ownZeroS, velocityMps));
    }
    vehicles++;
  }

  /** Ends the adding, and returns when the first axle arrives. */
  double start() {
    waiting.sort(Comparator.comparingDouble(axle -> axle.nextKnotS));
    untilS = waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.get(0).nextKnotS;
    return untilS;
  }

  /** Goes to the next interval, if there is one. The last is endless, with the line empty. */
  boolean advance() {
    if (!(untilS < Double.POSITIVE_INFINITY)) {
      return false;
    }
    fromS = untilS;
    while (entered < waiting.size() && waiting.get(entered).nextKnotS <= fromS + SAME_TIME_S) {
      crossing.add(waiting.get(entered++));
    }
    double nextS =
        entered < waiting.size() ? waiting.get(entered).nextKnotS : Double.POSITIVE_INFINITY;
    for (int i = crossing.size() - 1; i >= 0; i--) {
      Axle axle = crossing.get(i);
      if (!axle.advanceTo(fromS)) {
        crossing.remove(i);
      } else if (axle.nextKnotS < nextS) {
        nextS = axle.nextKnotS;
      }
    }
    untilS = nextS;
    return true;
  }

  double fromS() {
    return fromS;
  }

  double lengthS() {
    return untilS - fromS;
  }
}
