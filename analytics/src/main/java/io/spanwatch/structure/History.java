package io.spanwatch.structure;

import java.util.Arrays;

/**
 * Values of a load effect in the order of a passage. It holds every peak and valley, and may hold
 * values between them. One instance is filled again for each passage.
 */
public final class History {
  private double[] values = new double[64];
  private int size;

  /** An empty history, ready to be filled. */
  public History() {}

  /** The number of values. */
  public int size() {
    return size;
  }

  /** A value, counted from 0. */
  public double get(int index) {
    return values[index];
  }

  /** Appends a value. */
  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  /**
   * Makes room for more values, and lends the array to a loop that then calls {@link #filledTo}.
   */
  double[] roomFor(int more) {
    if (size + more > values.length) {
      values = Arrays.copyOf(values, 2 * (size + more));
    }
    return values;
  }

  void filledTo(int newSize) {
    size = newSize;
  }

  /** Appends a value, in place of the last one if that is no peak or valley. */
  void extendTo(double value) {
    if (size >= 2 && (values[size - 1] - values[size - 2]) * (value - values[size - 1]) >= 0) {
      values[size - 1] = value;
    } else {
      add(value);
    }
  }

  /** Removes all values. */
  public void clear() {
    size = 0;
  }

  /** The largest and the smallest value, with 0 among them. */
  public Extremes extremes() {
    double max = 0;
    double min = 0;
    for (int i = 0; i < size; i++) {
      max = Math.max(max, values[i]);
      min = Math.min(min, values[i]);
    }
    return new Extremes(max, min);
  }
}
