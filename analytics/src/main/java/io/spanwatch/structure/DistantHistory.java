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
  private double firstExtreme;
  private double secondExtreme;

  /** The rest is {@code carryOver} times the history of the next support on that side. */
  DistantHistory(Side side, @Nullable DistantHistory further, double carryOver) {
    this.side = side;
    this.further = further;
    this.carryOver = carryOver;
  }

  /** Finds the two extremes and their order, once {@code further} has done so. */
  void summarise() {
    firstExtreme = 0;
    secondExtreme = 0;
    if (further != null) {
      firstExtreme = carryOver * further.firstExtreme;
      secondExtreme = carryOver * further.secondExtreme;
    }
    // Both sides are read from the end of the bridge towards the support.
    int size = nearest.size();
    for (int i = 0; i < size; i++) {
      double value = nearest.get(side == Side.BEFORE ? i : size - 1 - i);
      if ((value - firstExtreme) * (value - secondExtreme) > 0) {
        if (Math.abs(value - firstExtreme) < Math.abs(value - secondExtreme)) {
          firstExtreme = secondExtreme;
        }
        secondExtreme = value;
      }
    }
  }

  /**
   * Appends a multiple of the history. A stretch whose whole range is under the gate can take part
   * in a larger cycle only through its two extremes, so they stand for it.
   */
  void addTo(History history, double factor, double gate) {
    boolean before = side == Side.BEFORE;
    if (Math.abs(factor * (firstExtreme - secondExtreme)) <= gate) {
      history.add(factor * (before ? firstExtreme : secondExtreme));
      history.add(factor * (before ? secondExtreme : firstExtreme));
      return;
    }
    if (before && further != null) {
      further.addTo(history, factor * carryOver, gate);
    }
    for (int i = 0; i < nearest.size(); i++) {
      history.add(factor * nearest.get(i));
    }
    if (!before && further != null) {
      further.addTo(history, factor * carryOver, gate);
    }
  }
}
