package io.spanwatch.structure;

import org.jspecify.annotations.Nullable;

/**
 * The moment over a support while the whole vehicle is on one side of it. Each section of the span
 * on the other side sees a fixed multiple of it, so it is found once for them all.
 */
final class DistantHistory {
  /** The stretch for which the vehicle's nearest axle is on the span next to the support. */
  final History nearest = new History();

  private final Side side;
  private final @Nullable DistantHistory further;
  private final double carryOver;

  /** The peaks and valleys, from the end of the bridge towards the support. */
  private final History turns = new History();

  /** The last turn that a section takes. It notes the value on arrival itself, if it needs it. */
  private int last;

  /** The two extremes of the turns up to each place, in the order in which they come. */
  private double[] firstExtremes = new double[0];

  private double[] secondExtremes = new double[0];

  /** The rest is {@code carryOver} times the history of the next support on that side. */
  DistantHistory(Side side, @Nullable DistantHistory further, double carryOver) {
    this.side = side;
    this.further = further;
    this.carryOver = carryOver;
    summarise();
  }

  /** Joins the nearest stretch to the rest, once {@code further} has done so. */
  void summarise() {
    turns.clear();
    turns.add(0);
    for (int i = 1; further != null && i < further.turns.size(); i++) {
      turns.add(carryOver * further.turns.get(i));
    }
    int size = nearest.size();
    for (int i = 0; i < size; i++) {
      turns.extendTo(nearest.get(side == Side.BEFORE ? i : size - 1 - i));
    }
    last = Math.max(0, turns.size() - (side == Side.BEFORE ? 2 : 1));
    findExtremes();
  }

  /**
   * Appends a multiple of the history. A stretch whose whole range is under the gate can take part
   * in a larger cycle only through its two extremes, so they stand for it.
   */
  void addTo(History history, double factor, double gate) {
    int quiet = gate == 0 ? 0 : last;
    while (quiet > 0 && Math.abs(factor * (firstExtremes[quiet] - secondExtremes[quiet])) > gate) {
      quiet--;
    }
    int count = last - quiet + (quiet == 0 ? 1 : 2);
    double[] values = history.roomFor(count);
    int at = history.size() + (side == Side.BEFORE ? 0 : count - 1);
    int step = side == Side.BEFORE ? 1 : -1;
    if (quiet > 0) {
      values[at] = factor * firstExtremes[quiet];
      at += step;
    }
    values[at] = factor * secondExtremes[quiet];
    for (int i = quiet + 1; i <= last; i++) {
      at += step;
      values[at] = factor * turns.get(i);
    }
    history.filledTo(history.size() + count);
  }

  private void findExtremes() {
    int size = turns.size();
    if (firstExtremes.length < size) {
      firstExtremes = new double[2 * size];
      secondExtremes = new double[2 * size];
    }
    double first = 0;
    double second = 0;
    for (int i = 0; i < size; i++) {
      double value = turns.get(i);
      if ((value - first) * (value - second) > 0) {
        first = Math.abs(value - first) < Math.abs(value - second) ? second : first;
        second = value;
      }
      firstExtremes[i] = first;
      secondExtremes[i] = second;
    }
  }
}
