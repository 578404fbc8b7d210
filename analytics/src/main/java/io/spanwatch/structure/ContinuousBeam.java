package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

import io.spanwatch.checks.Require;
import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A girder that runs over pinned supports, with one bending stiffness to a span. Its support
 * moments come from Clapeyron's equation of three moments.
 */
public final class ContinuousBeam {
  private static final int MOST_SPANS = 200;

  /** A section this close to a support is on it. Sums of decimal spans are seldom exact. */
  private static final double ON_SUPPORT_M = 1e-7;

  private final double[] spansM;
  private final double[] stiffness;
  private final double[] supportsM;

  /** The inverse of the three-moment matrix, bordered with zeros for the two end supports. */
  private final double[][] inverse;

  private ContinuousBeam(double[] spansM, double[] stiffness) {
    this.spansM = spansM;
    this.stiffness = stiffness;
    this.supportsM = new double[spansM.length + 1];
    for (int span = 0; span < spansM.length; span++) {
      supportsM[span + 1] = supportsM[span] + spansM[span];
    }
    this.inverse = invertThreeMoments(spansM, stiffness);
  }

  /** A girder of one stiffness throughout. */
  public static ContinuousBeam of(double... spansM) {
    return of(spansM, Arrays.stream(spansM).map(span -> 1).toArray());
  }

  /** A girder of up to 200 spans. Only the ratios between the stiffnesses matter. */
  public static ContinuousBeam of(double[] spansM, double[] relativeStiffness) {
    Require.between("the number of spans", spansM.length, 1, MOST_SPANS);
    Require.that(
        relativeStiffness.length == spansM.length,
        relativeStiffness.length + " stiffnesses given for " + spansM.length + " spans");
    Arrays.stream(spansM).forEach(span -> Require.between("a span in m", span, 0.1, 5_000));
    Arrays.stream(relativeStiffness).forEach(value -> Require.positive("a stiffness", value));
    double first = relativeStiffness[0];
    return new ContinuousBeam(
        spansM.clone(), Arrays.stream(relativeStiffness).map(value -> value / first).toArray());
  }

  /** The spans, from x = 0. */
  public double[] spansM() {
    return spansM.clone();
  }

  /** The positions of the supports, both ends included. */
  public double[] supportsM() {
    return supportsM.clone();
  }

  /** The sum of the spans. */
  public double lengthM() {
    return supportsM[spansM.length];
  }

  /** The influence line at a section. On a support, shear is taken just past it. */
  public InfluenceLine influenceLine(Effect effect, double xM) {
    return influenceLine(effect, xM, Side.PAST);
  }

  /** The influence line at a section. At either end of the girder, shear is taken inside it. */
  public InfluenceLine influenceLine(Effect effect, double xM, Side side) {
    return station(effect, xM, side).influenceLine();
  }

  /** A section, prepared for {@link Crossing}. */
  public Station station(Effect effect, double xM, Side side) {
    double snappedM =
        Arrays.stream(supportsM)
            .filter(supportM -> Math.abs(supportM - xM) < ON_SUPPORT_M)
            .findFirst()
            .orElse(xM);
    Require.between("the position in m", snappedM, 0, lengthM());
    int found = Arrays.binarySearch(supportsM, snappedM);
    int span = found < 0 ? -found - 2 : side == Side.PAST ? found : found - 1;
    return new Station(this, effect, Math.max(0, Math.min(span, spansM.length - 1)), snappedM);
  }

  @Override
  public String toString() {
    return "spans " + Arrays.toString(spansM) + " m, stiffness " + Arrays.toString(stiffness);
  }

  /** The influence line of the moment over a support, as one cubic to a span. */
  double[] supportMomentCubics(int support) {
    double[] cubics = new double[TERMS * spansM.length];
    for (int span = 0; span < spansM.length; span++) {
      double length = spansM[span];
      // A load at u turns the span's ends by (2L^2 u - 3L u^2 + u^3) and (L^2 u - u^3), over 6 L
      // EI.
      double near = -inverse[support][span] / (length * stiffness[span]);
      double far = -inverse[support][span + 1] / (length * stiffness[span]);
      cubics[TERMS * span + 1] = (2 * near + far) * length * length;
      cubics[TERMS * span + 2] = -3 * near * length;
      cubics[TERMS * span + 3] = near - far;
    }
    return cubics;
  }

  /** The moment at {@code to} over that at its neighbour {@code from}, under loads beyond it. */
  double carryOver(int from, int to) {
    return inverse[from][from] == 0 ? 0 : inverse[to][from] / inverse[from][from];
  }

  private static double[][] invertThreeMoments(double[] spansM, double[] stiffness) {
    int inner = spansM.length - 1;
    double[][] bordered = new double[inner + 2][inner + 2];
    if (inner == 0) {
      return bordered;
    }
    RealMatrix equations = MatrixUtils.createRealMatrix(inner, inner);
    for (int row = 0; row < inner; row++) {
      double after = spansM[row + 1] / stiffness[row + 1];
      equations.setEntry(row, row, 2 * (spansM[row] / stiffness[row] + after));
      if (row + 1 < inner) {
        equations.setEntry(row, row + 1, after);
        equations.setEntry(row + 1, row, after);
      }
    }
    RealMatrix inverse = new LUDecomposition(equations, 0).getSolver().getInverse();
    for (int row = 0; row < inner; row++) {
      System.arraycopy(inverse.getRow(row), 0, bordered[row + 1], 1, inner);
    }
    return bordered;
  }
}
