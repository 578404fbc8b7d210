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

  /** For each span, the axles on it, and how many they are. */
  final Axle[][] onSpan;

  final int[] axleCounts;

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
    onSpan = new Axle[spans][8];
    axleCounts = new int[spans];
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
  void load(List<Axle> axles) {
    Arrays.fill(axleCounts, 0);
    Arrays.fill(fromLoadsBefore, 0);
    Arrays.fill(fromLoadsPast, 0);
    for (int i = 0; i < axles.size(); i++) {
      Axle axle = axles.get(i);
      int span = axle.piece;
      if (axleCounts[span] == onSpan[span].length) {
        onSpan[span] = Arrays.copyOf(onSpan[span], 2 * axleCounts[span]);
      }
      onSpan[span][axleCounts[span]++] = axle;
      axle.addEffect(firstLines, fromLoadsPast, TERMS * span);
      axle.addEffect(secondLines, fromLoadsBefore, TERMS * (span + 1));
    }
    for (int at = 0; at < TERMS * spans; at++) {
      int back = TERMS * spans - 1 - at;
      fromLoadsBefore[at + TERMS] += carriedForward[at / TERMS] * fromLoadsBefore[at];
      fromLoadsPast[back] += carriedBack[back / TERMS] * fromLoadsPast[back + TERMS];
    }
    for (int at = 0; at < cubics.length; at++) {
      cubics[at] = fromLoadsBefore[at] + fromLoadsPast[at];
    }
  }
}
