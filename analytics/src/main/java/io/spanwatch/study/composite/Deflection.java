package io.spanwatch.study.composite;

import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;

/**
 * The downward deflection at one station of a uniform beam: a simple span's, and its end moments'.
 */
final class Deflection {
  private static final int POINTS_PER_SPAN = 60;

  private final ContinuousBeam beam;
  private final int span;
  private final double spanM;
  private final double alongM;
  private final InfluenceLine leftMoment;
  private final InfluenceLine rightMoment;

  Deflection(ContinuousBeam beam, int span, double alongM) {
    this.beam = beam;
    this.span = span;
    this.spanM = beam.spansM()[span];
    this.alongM = alongM;
    // Just inside the span, where a moment on the beam's own end still shows in the line's slope.
    leftMoment = beam.influenceLine(Effect.MOMENT, beam.supportsM()[span] + 1e-4);
    rightMoment = beam.influenceLine(Effect.MOMENT, beam.supportsM()[span + 1] - 1e-4);
  }

  /** Of EI times the deflection. */
  InfluenceLine influenceLine() {
    double[] supportsM = beam.supportsM();
    double[] positionsM = new double[POINTS_PER_SPAN * (supportsM.length - 1) + 1];
    double[] ordinates = new double[positionsM.length];
    for (int i = 0; i < positionsM.length; i++) {
      int loaded = Math.min(supportsM.length - 2, i / POINTS_PER_SPAN);
      double share = (double) i / POINTS_PER_SPAN - loaded;
      double atM = supportsM[loaded] + share * (supportsM[loaded + 1] - supportsM[loaded]);
      positionsM[i] = atM;
      ordinates[i] =
          (loaded == span ? onSimpleSpan(share * spanM) : 0)
              + fromEndMoments(leftMoment.ordinate(atM), rightMoment.ordinate(atM));
    }
    return InfluenceLine.through(positionsM, ordinates);
  }

  /** Under a free curvature of 1 /m, which bends the beam as moments of EI on both its ends do. */
  double underCurvature() {
    return fromEndMoments(
        EndMoments.of(leftMoment, beam.lengthM()).both(),
        EndMoments.of(rightMoment, beam.lengthM()).both());
  }

  private double onSimpleSpan(double loadM) {
    double near = Math.min(alongM, loadM);
    double far = spanM - Math.max(alongM, loadM);
    return near * far * (spanM * spanM - near * near - far * far) / (6 * spanM);
  }

  private double fromEndMoments(double left, double right) {
    return alongM
        * (spanM - alongM)
        * (left * (2 * spanM - alongM) + right * (spanM + alongM))
        / (6 * spanM);
  }
}
