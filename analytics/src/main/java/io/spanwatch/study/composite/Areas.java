package io.spanwatch.study.composite;

import java.util.function.DoubleUnaryOperator;

/** The running integral of a line across the deck, in cells of 5 mm. */
final class Areas {
  private static final double CELL_M = 0.005;

  private final double[] running;

  Areas(double widthM, DoubleUnaryOperator line) {
    running = new double[(int) Math.ceil(widthM / CELL_M) + 1];
    for (int i = 1; i < running.length; i++) {
      running[i] = running[i - 1] + CELL_M * line.applyAsDouble((i - 0.5) * CELL_M);
    }
  }

  /** Of the line's positive part alone. */
  static Areas adverse(double widthM, DoubleUnaryOperator line) {
    return new Areas(widthM, y -> Math.max(0, line.applyAsDouble(y)));
  }

  double over(Deck.Strip strip) {
    return between(strip.fromM(), strip.toM());
  }

  double between(double fromM, double toM) {
    return upTo(toM) - upTo(fromM);
  }

  /** The mean ordinate under a patch. What would spread past the deck's edge stays on it. */
  double meanAround(double centreM, double patchM) {
    double fromM = Math.max(0, centreM - patchM / 2);
    double toM = Math.min((running.length - 1) * CELL_M, centreM + patchM / 2);
    return between(fromM, toM) / (toM - fromM);
  }

  private double upTo(double yM) {
    double place = Math.max(0, Math.min(running.length - 1, yM / CELL_M));
    int cell = Math.min(running.length - 2, (int) place);
    return running[cell] + (place - cell) * (running[cell + 1] - running[cell]);
  }
}
