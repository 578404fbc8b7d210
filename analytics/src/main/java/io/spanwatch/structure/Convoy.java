package io.spanwatch.structure;

import io.spanwatch.loads.Axles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The exact history of several vehicles that cross together, each at its own steady speed.
 *
 * <p>While no axle passes a knot, the sum of their effects is one cubic in time. It is built afresh
 * for each such interval, so no rounding builds up in a long group. An instance serves one thread.
 */
public final class Convoy {
  private static final int TERMS = Sweep.TERMS;

  /** Events closer than this are one, so that axles side by side jump together. */
  private static final double SAME_TIME_S = 1e-9;

  /**
   * A vehicle on its line.
   *
   * @param share multiplies the line
   * @param atZeroS when its first axle is at x = 0
   * @param velocityMps negative for one that heads in reverse
   */
  public record Member(
      InfluenceLine line, double share, Axles axles, double atZeroS, double velocityMps) {}

  private static final class Axle {
    final double[] knotsM;
    final double[] cubics;
    final double loadKn;
    final double atZeroS;
    final double velocityMps;
    int piece;
    double nextKnotS;

    Axle(Member member, double[] knotsM, double loadKn, double behindM) {
      this.knotsM = knotsM;
      this.cubics = member.line.cubics();
      this.loadKn = loadKn * member.share;
      this.velocityMps = member.velocityMps;
      this.atZeroS = member.atZeroS + behindM / Math.abs(velocityMps);
      this.piece = velocityMps > 0 ? -1 : knotsM.length - 1;
      aim();
    }

    /** Passes the knots up to a time, and returns whether it is still on the line. */
    boolean advanceTo(double timeS) {
      while (nextKnotS <= timeS + SAME_TIME_S) {
        piece += velocityMps > 0 ? 1 : -1;
        if (piece < 0 || piece == knotsM.length - 1) {
          return false;
        }
        aim();
      }
      return true;
    }

    void addTo(double[] cubic, double timeS) {
      double u = velocityMps * (timeS - atZeroS) - knotsM[piece];
      int at = TERMS * piece;
      double c2 = cubics[at + 2];
      double c3 = cubics[at + 3];
      double factor = loadKn * velocityMps;
      cubic[0] += loadKn * (cubics[at] + u * (cubics[at + 1] + u * (c2 + u * c3)));
      cubic[1] += factor * (cubics[at + 1] + u * (2 * c2 + 3 * u * c3));
      cubic[2] += factor * velocityMps * (c2 + 3 * u * c3);
      cubic[3] += factor * velocityMps * velocityMps * c3;
    }

    private void aim() {
      nextKnotS = atZeroS + knotsM[velocityMps > 0 ? piece + 1 : piece] / velocityMps;
    }
  }

  private final History history = new History();
  private final double[] cubic = new double[TERMS];

  /** Ready for a group. */
  public Convoy() {}

  /**
   * The summed history, from the empty bridge to the empty bridge. It holds until the next call.
   */
  public History trace(List<Member> members) {
    List<Axle> waiting = axlesOf(members);
    List<Axle> crossing = new ArrayList<>();
    history.clear();
    history.add(0);
    int next = 0;
    double timeS = Double.NEGATIVE_INFINITY;
    while (next < waiting.size() || !crossing.isEmpty()) {
      while (next < waiting.size() && waiting.get(next).nextKnotS <= timeS + SAME_TIME_S) {
        crossing.add(waiting.get(next++));
      }
      double untilS =
          next < waiting.size() ? waiting.get(next).nextKnotS : Double.POSITIVE_INFINITY;
      Arrays.fill(cubic, 0);
      for (int i = crossing.size() - 1; i >= 0; i--) {
        Axle axle = crossing.get(i);
        if (axle.advanceTo(timeS)) {
          axle.addTo(cubic, timeS);
          untilS = Math.min(untilS, axle.nextKnotS);
        } else {
          crossing.remove(i);
        }
      }
      history.add(cubic[0]);
      if (!crossing.isEmpty()) {
        double h = untilS - timeS;
        Sweep.addTurningPoints(cubic[0], cubic[1], cubic[2], cubic[3], h, history);
        history.add(cubic[0] + h * (cubic[1] + h * (cubic[2] + h * cubic[3])));
      }
      timeS = untilS;
    }
    return history;
  }

  private static List<Axle> axlesOf(List<Member> members) {
    List<Axle> axles = new ArrayList<>();
    for (Member member : members) {
      double[] knotsM = member.line.knotsM();
      double behindM = 0;
      for (int i = 0; i < member.axles.count(); i++) {
        behindM += i == 0 ? 0 : member.axles.spacingM(i - 1);
        axles.add(new Axle(member, knotsM, member.axles.loadKn(i), behindM));
      }
    }
    axles.sort(Comparator.comparingDouble(axle -> axle.nextKnotS));
    return axles;
  }
}
