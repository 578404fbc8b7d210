package io.spanwatch.structure;

/** Takes down a load effect that is cubic in time, piece by piece, and when its extremes occur. */
final class TimedHistory {
  /** Events closer than this are one, so that axles side by side jump together. */
  static final double SAME_TIME_S = 1e-9;

  final History history = new History();

  /** The slope as the last piece ends, or 0 if the next one's start must be noted. */
  private double trend;

  private boolean jumps;
  private double max;
  private double maxAtS;
  private double min;
  private double minAtS;

  /** Starts from the empty bridge, on a line that may jump between pieces or on one that cannot. */
  void start(double timeS, boolean mayJump) {
    jumps = mayJump;
    history.clear();
    history.add(0);
    trend = 0;
    max = 0;
    min = 0;
    maxAtS = timeS;
    minAtS = timeS;
  }

  boolean mayJump() {
    return jumps;
  }

  Peaks peaks() {
    return new Peaks(max, maxAtS, min, minAtS);
  }

  /**
   * Adds a piece of length h. On a line with no jumps, its last value is left to the next piece,
   * which starts there.
   */
  void addPiece(double c0, double c1, double c2, double c3, double fromS, double h) {
    double middleSlope = c1 + c2 * h;
    double endSlope = middleSlope + (c2 + 3 * c3 * h) * h;
    if (!Cubics.keepsSign(trend, c1, middleSlope, endSlope)) {
      addTurns(c0, c1, c2, c3, fromS, h, endSlope);
    }
  }

  private void addTurns(
      double c0, double c1, double c2, double c3, double fromS, double h, double endSlope) {
    if (trend * c1 <= 0) {
      add(c0, fromS);
    }
    if (c1 * endSlope < 0) {
      addAt(Cubics.turn(c1, c2, c3, c1, h), c0, c1, c2, c3, fromS);
    } else if (c1 * (c1 + c2 * h) <= 0 || endSlope == 0) {
      addAt(Cubics.turn(c1, c2, c3, c3, h), c0, c1, c2, c3, fromS);
      addAt(Cubics.turn(c1, c2, c3, -c3, h), c0, c1, c2, c3, fromS);
    }
    if (jumps) {
      addAt(h, c0, c1, c2, c3, fromS);
    } else {
      trend = endSlope;
    }
  }

  /** Notes that no axle is on the line. */
  void addEmpty() {
    history.extendTo(0);
    trend = 0;
  }

  private void addAt(double u, double c0, double c1, double c2, double c3, double fromS) {
    add(c0 + u * (c1 + u * (c2 + u * c3)), fromS + u);
  }

  private void add(double value, double timeS) {
    history.extendTo(value);
    if (value > max) {
      max = value;
      maxAtS = timeS;
    } else if (value < min) {
      min = value;
      minAtS = timeS;
    }
  }
}
