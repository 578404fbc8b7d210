package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

import java.util.Arrays;

/**
 * One load effect at one place on a {@link ContinuousBeam}: a blend of the moments over its span's
 * two supports, plus the effect in a simply supported span.
 */
public final class Station {
  final int span;
  final double pastSupportM;
  final Sweep.Kink kink;

  /** The line's jumps at the supports. The kink at the section itself is apart. */
  final double[] jumps;

  /** The effect over the first support's moment, while all loads are before the span. */
  final double shareOfMomentBefore;

  /** The effect over the second support's moment, while all loads are past the span. */
  final double shareOfMomentPast;

  /** The effect for each unit of moment over the span's first support, and over its second. */
  final double firstWeight;

  final double secondWeight;

  /** The line's four factors from the first support up to the section. */
  final double[] firstPiece;

  /** How far to either side of the first support the line neither turns nor meets the section. */
  final double steadyAtFirstM;

  /** The same at the second support. */
  final double steadyAtSecondM;

  private final ContinuousBeam beam;

  Station(ContinuousBeam beam, Effect effect, int span, double xM) {
    double[] supportsM = beam.supportsM();
    double lengthM = supportsM[span + 1] - supportsM[span];
    double fraction = (xM - supportsM[span]) / lengthM;
    boolean moment = effect == Effect.MOMENT;
    this.beam = beam;
    this.span = span;
    this.pastSupportM = xM - supportsM[span];
    this.firstWeight = moment ? 1 - fraction : -1 / lengthM;
    this.secondWeight = moment ? fraction : 1 / lengthM;

    this.kink = moment ? new Sweep.Kink(xM, 0, -1) : new Sweep.Kink(xM, 1, 0);
    this.shareOfMomentBefore = firstWeight + secondWeight * beam.carryOver(span, span + 1);
    this.shareOfMomentPast = secondWeight + firstWeight * beam.carryOver(span + 1, span);
    // The simple span's line starts with the slope firstWeight, and ends with -secondWeight.
    this.jumps = InfluenceLine.jumps(supportsM, blend());
    jumps[TERMS * span + 1] += firstWeight;
    jumps[TERMS * (span + 1) + 1] += secondWeight;

    this.firstPiece = Arrays.copyOfRange(blend(), TERMS * span, TERMS * (span + 1));
    firstPiece[1] += firstWeight;
    InfluenceLine line = influenceLine();
    this.steadyAtFirstM = Math.min(pastSupportM, line.steadyAroundM(supportsM[span]));
    this.steadyAtSecondM =
        Math.min(lengthM - pastSupportM, line.steadyAroundM(supportsM[span + 1]));
  }

  /** The station's line. */
  public InfluenceLine influenceLine() {
    double[] cubics = blend();
    cubics[TERMS * span + 1] += firstWeight;
    return withKink(beam.supportsM(), cubics);
  }

  private double[] blend() {
    double[] first = beam.supportMomentCubics(span);
    double[] second = beam.supportMomentCubics(span + 1);
    double[] cubics = new double[first.length];
    Arrays.setAll(cubics, i -> firstWeight * first[i] + secondWeight * second[i]);
    return cubics;
  }

  private InfluenceLine withKink(double[] supportsM, double[] cubics) {
    if (kink.xM() == supportsM[span + 1]) {
      return new InfluenceLine(supportsM, cubics);
    }
    double[] past = InfluenceLine.shifted(cubics, TERMS * span, kink.xM() - supportsM[span]);
    past[0] += kink.valueJump();
    past[1] += kink.slopeJump();
    if (kink.xM() == supportsM[span]) {
      System.arraycopy(past, 0, cubics, TERMS * span, TERMS);
      return new InfluenceLine(supportsM, cubics);
    }
    return new InfluenceLine(
        inserted(supportsM, span + 1, kink.xM()), inserted(cubics, TERMS * (span + 1), past));
  }

  private static double[] inserted(double[] values, int at, double... extra) {
    double[] longer = Arrays.copyOf(values, values.length + extra.length);
    System.arraycopy(values, at, longer, at + extra.length, values.length - at);
    System.arraycopy(extra, 0, longer, at, extra.length);
    return longer;
  }
}
