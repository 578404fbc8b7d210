package io.spanwatch.study.composite;

import io.spanwatch.strength.DesignLoad;
import java.util.function.DoubleUnaryOperator;

/** Places LM1's notional lanes across a carriageway where they do most harm (EN 1991-2, 4.2). */
final class Lanes {
  private static final double STEP_M = 0.01;

  private Lanes() {}

  /**
   * The largest effect of LM1.
   *
   * @param wheel the effect of a tandem's wheel line at a position, for each kN on one wheel
   * @param uniform the areas of the line on which the uniform load counts
   */
  static double worst(Deck.Strip carriageway, DoubleUnaryOperator wheel, Areas uniform) {
    double widthM = carriageway.toM() - carriageway.fromM();
    int lanes = count(carriageway);
    int cells = (int) Math.round(widthM / STEP_M);
    int laneCells = Math.min(cells / lanes, (int) Math.round(3 / STEP_M));
    double extraKnPerM2 = DesignLoad.lm1KnPerM2(0) - DesignLoad.lm1KnPerM2(1);
    // The best effect of each set of lanes that fits to the left of each position.
    double[][] best = new double[cells + 1][1 << lanes];
    for (int cell = laneCells; cell <= cells; cell++) {
      double rightM = carriageway.fromM() + widthM * cell / cells;
      double leftM = rightM - widthM * laneCells / cells;
      double axle = axleEffect(wheel, (leftM + rightM) / 2);
      for (int set = 1; set < 1 << lanes; set++) {
        best[cell][set] = best[cell - 1][set];
        for (int lane = 0; lane < lanes; lane++) {
          if ((set & (1 << lane)) != 0) {
            double own =
                DesignLoad.lm1AxleKn(lane) * Math.max(0, axle)
                    + (lane == 0 ? extraKnPerM2 * uniform.between(leftM, rightM) : 0);
            best[cell][set] =
                Math.max(best[cell][set], own + best[cell - laneCells][set ^ (1 << lane)]);
          }
        }
      }
    }
    return best[cells][(1 << lanes) - 1] + DesignLoad.lm1KnPerM2(1) * uniform.over(carriageway);
  }

  /** The lanes that carry a tandem. */
  static int count(Deck.Strip carriageway) {
    double widthM = carriageway.toM() - carriageway.fromM() + 1e-9;
    return widthM < 5.4 ? 1 : widthM < 9 ? 2 : 3;
  }

  /** For each kN on an axle whose wheels are 2 m apart. */
  static double axleEffect(DoubleUnaryOperator wheel, double centreM) {
    return (wheel.applyAsDouble(centreM - 1) + wheel.applyAsDouble(centreM + 1)) / 2;
  }
}
