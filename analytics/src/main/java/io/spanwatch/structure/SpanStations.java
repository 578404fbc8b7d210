package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

/** Follows a group at stations of one span, each of which blends the same two support moments. */
final class SpanStations {
  private final Station[] stations;
  private final TimedHistory[] histories;
  private final int from;
  private final int to;
  private final int span;
  private final boolean mayJump;

  /**
   * While all axles are on one side, every station sees a multiple of one support's moment. These
   * are that side, or 0, and that moment's slope, as the last interval ended.
   */
  private int side;

  private double trend;

  /** Takes a stretch of the two arrays. */
  SpanStations(Station[] stations, TimedHistory[] histories, int from, int to) {
    this.stations = stations;
    this.histories = histories;
    this.from = from;
    this.to = to;
    this.span = stations[from].span;
    boolean jumps = false;
    for (int i = from; i < to; i++) {
      jumps |= histories[i].mayJump();
    }
    this.mayJump = jumps;
  }

  void addEmpty() {
    side = 0;
    for (int i = from; i < to; i++) {
      histories[i].addEmpty();
    }
  }

  /** Takes down an interval of length h. */
  void follow(SupportMoments moments, double fromS, double h) {
    int newSide = mayJump ? 0 : moments.sideOfLoads(span);
    if (newSide != 0) {
      int at = TERMS * (newSide > 0 ? span : span + 1);
      double start = moments.cubics[at + 1];
      double middle = start + moments.cubics[at + 2] * h;
      double end = middle + (moments.cubics[at + 2] + 3 * moments.cubics[at + 3] * h) * h;
      if (newSide == side && Cubics.keepsSign(trend, start, middle, end)) {
        return;
      }
      trend = end;
    }
    side = newSide;
    followEach(moments.cubics, moments.spanLoads[span], fromS, h);
  }

  private void followEach(double[] cubics, SpanLoad load, double fromS, double h) {
    int at = TERMS * span;
    double a0 = cubics[at];
    double a1 = cubics[at + 1];
    double a2 = cubics[at + 2];
    double a3 = cubics[at + 3];
    double b0 = cubics[at + TERMS];
    double b1 = cubics[at + TERMS + 1];
    double b2 = cubics[at + TERMS + 2];
    double b3 = cubics[at + TERMS + 3];
    for (int i = from; i < to; i++) {
      double a = stations[i].firstWeight;
      double b = stations[i].secondWeight;
      double c0 = a * a0 + b * b0;
      double c1 = a * a1 + b * b1;
      double c2 = a * a2 + b * b2;
      double c3 = a * a3 + b * b3;
      if (load.isEmpty()) {
        histories[i].addPiece(c0, c1, c2, c3, fromS, h);
      } else {
        load.follow(stations[i], histories[i], c0, c1, c2, c3, fromS, h);
      }
    }
  }
}
