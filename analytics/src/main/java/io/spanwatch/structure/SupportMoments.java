package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

import io.spanwatch.structure.MovingAxles.Axle;
import java.util.Arrays;
import java.util.List;

/**
 * The moments over a girder's supports, as cubics in time, while no axle passes a support.
 *
 * <p>The axles on a span give the moments over its own two supports, and each of those dies away
 * along the girder by fixed carry-over factors. So the work is one step for each axle and two for
 * each support.
 */
final class SupportMoments {
  /** Four factors for each support. */
  final double[] cubics;

  /** The axles on each span. */
  final SpanLoad[] spanLoads;

  private final int spans;
  private final double[] firstLines;
  private final double[] secondLines;
  private final double[] carriedForward;
  private final double[] carriedBack;
  private final double[] fromLoadsBefore;
  private final double[] fromLoadsPast;

  SupportMoments(ContinuousBeam beam) {
    spans = beam.spansM().length;
    cubics = new double[TERMS * (spans + 1)];
    fromLoadsBefore = new double[cubics.length];
    fromLoadsPast = new double[cubics.length];
    spanLoads = new SpanLoad[spans];
    Arrays.setAll(spanLoads, span -> new SpanLoad());
    firstLines = new double[TERMS * spans];
    secondLines = new double[TERMS * spans];
    carriedForward = new double[spans];
    carriedBack = new double[spans];
    for (int span = 0; span < spans; span++) {
      int at = TERMS * span;
      System.arraycopy(beam.supportMomentCubics(span), at, firstLines, at, TERMS);
      System.arraycopy(beam.supportMomentCubics(span + 1), at, secondLines, at, TERMS);
      carriedForward[span] = beam.carryOver(span, span + 1);
      carriedBack[span] = beam.carryOver(span + 1, span);
    }
  }

  /** Finds the moments for axles whose knots are the supports. */
  void load(List<Axle> axles, double lengthS) {
    for (SpanLoad load : spanLoads) {
      load.clear();
    }
    Arrays.fill(fromLoadsBefore, 0);
    Arrays.fill(fromLoadsPast, 0);
    for (int i = 0; i < axles.size(); i++) {
      Axle axle = axles.get(i);
      int span = axle.piece;
      spanLoads[span].add(axle, lengthS);
      axle.addEffect(firstLines, fromLoadsPast, TERMS * span);
      axle.addEffect(secondLines, fromLoadsBefore, TERMS * (span + 1));
    }
    for (int span = 0; span < spans; span++) {
      carry(fromLoadsBefore, span, span + 1, carriedForward[span]);
      int back = spans - 1 - span;
      carry(fromLoadsPast, back + 1, back, carriedBack[back]);
    }
    for (int at = 0; at < cubics.length; at++) {
      cubics[at] = fromLoadsBefore[at] + fromLoadsPast[at];
    }
  }

  private static void carry(double[] moments, int from, int to, double factor) {
    for (int term = 0; term < TERMS; term++) {
      moments[TERMS * to + term] += factor * moments[TERMS * from + term];
    }
  }
}
