package io.spanwatch.structure;

import io.spanwatch.loads.Axles;
import java.util.Arrays;
import java.util.List;

/**
 * The exact history of several vehicles that cross together, each at its own steady speed.
 *
 * <p>While no axle passes a knot, the sum of their effects is one cubic in time. It is built afresh
 * for each such interval, so no rounding builds up in a long group. It takes any lines; {@link
 * GroupCrossing} is faster for many sections of one girder. An instance serves one thread.
 */
public final class Convoy {
  /**
   * A vehicle on its line.
   *
   * @param share multiplies the line
   * @param atZeroS when its first axle is at x = 0
   * @param velocityMps negative for one that heads in reverse
   */
  public record Member(
      InfluenceLine line, double share, Axles axles, double atZeroS, double velocityMps) {}

  private final TimedHistory traced = new TimedHistory();
  private final double[] cubic = new double[Sweep.TERMS];

  /** Ready for a group. */
  public Convoy() {}

  /**
   * The summed history, from the empty bridge to the empty bridge. It holds until the next call.
   */
  public History trace(List<Member> members) {
    MovingAxles axles = new MovingAxles();
    for (Member member : members) {
      axles.add(
          member.line.knotsM(), member.share, member.axles, member.atZeroS, member.velocityMps);
    }
    traced.start(axles.start(), true);
    while (axles.advance()) {
      if (axles.crossing.isEmpty()) {
        traced.addEmpty();
        continue;
      }
      Arrays.fill(cubic, 0);
      for (MovingAxles.Axle axle : axles.crossing) {
        axle.addEffect(members.get(axle.vehicle).line.cubics(), cubic);
      }
      traced.addPiece(cubic[0], cubic[1], cubic[2], cubic[3], axles.fromS(), axles.lengthS());
    }
    return traced.history;
  }

  /** The extremes of the history that was traced last, and their times. */
  public Peaks peaks() {
    return traced.peaks();
  }
}
