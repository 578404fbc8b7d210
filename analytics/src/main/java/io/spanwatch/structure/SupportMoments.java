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

  /** What each span's own axles cause over its first support, and over its second. */
  private final double[] overFirst;

  private final double[] overSecond;
  private int firstLoaded;
  private int lastLoaded;

  SupportMoments(ContinuousBeam beam) {
    spans = beam.spansM().length;
    cubics = new double[TERMS * (spans + 1)];
    overFirst = new double[TERMS * spans];
    overSecond = new double[TERMS * spans];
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

  /** Finds the moments for one axle or more, whose knots are the supports. */
  void load(List<Axle> axles, double lengthS) {
    for (int span = firstLoaded; span <= lastLoaded; span++) {
      spanLoads[span].clear();
    }
    firstLoaded = spans;
    lastLoaded = -1;
    for (int i = 0; i < axles.size(); i++) {
      Axle axle = axles.get(i);
      int span = axle.piece;
      firstLoaded = Math.min(firstLoaded, span);
      lastLoaded = Math.max(lastLoaded, span);
      spanLoads[span].add(axle, lengthS);
    }
    for (int span = firstLoaded; span <= lastLoaded; span++) {
      if (!spanLoads[span].isEmpty()) {
        spanLoads[span].effect(firstLines, overFirst, TERMS * span);
        spanLoads[span].effect(secondLines, overSecond, TERMS * span);
      }
    }
    Arrays.fill(cubics, 0);
    carry(overSecond, carriedForward, firstLoaded, spans, 1);
    carry(overFirst, carriedBack, lastLoaded, -1, -1);
  }

  /** 1 if all axles are before a span, -1 if all are past it, and otherwise 0. */
  int sideOfLoads(int span) {
    return span > lastLoaded ? 1 : span < firstLoaded ? -1 : 0;
  }

  /** Goes from span to span, and adds to the support ahead the moment from all loads behind it. */
  private void carry(double[] own, double[] factors, int fromSpan, int endSpan, int step) {
    int ahead = step > 0 ? TERMS : 0;
    double c0 = 0;
    double c1 = 0;
    double c2 = 0;
    double c3 = 0;
    for (int span = fromSpan; span != endSpan; span += step) {
      int at = TERMS * span;
      double factor = factors[span];
      c0 *= factor;
      c1 *= factor;
      c2 *= factor;
      c3 *= factor;
      if (!spanLoads[span].isEmpty()) {
        c0 += own[at];
        c1 += own[at + 1];
        c2 += own[at + 2];
        c3 += own[at + 3];
      }
      cubics[at + ahead] += c0;
      cubics[at + ahead + 1] += c1;
      cubics[at + ahead + 2] += c2;
      cubics[at + ahead + 3] += c3;
    }
  }
}
