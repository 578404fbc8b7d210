package io.spanwatch.ledger;

import com.carrotsearch.hppc.IntDoubleHashMap;
import java.util.Arrays;

/**
 * Gathers figures for a {@link Tally}.
 *
 * <p>Each term is rounded to a float's seven digits before it is added as a double. The 29 spare
 * bits make most sums exact, and the rest agree to about 1e-15, so the order and the grouping in
 * which vehicles arrive do not show in a result.
 */
public final class TallyBuilder {
  private final IntDoubleHashMap figures = new IntDoubleHashMap(16, 0.5);

  /** Adds to a sum. */
  public void add(Cell cell, int row, int column, double term) {
    if ((float) term != 0) {
      figures.addTo(cell.key(row, column), (float) term);
    }
  }

  /** Raises a maximum. */
  public void reach(Cell cell, int row, int column, double value) {
    int key = cell.key(row, column);
    if ((float) value > figures.get(key)) {
      figures.put(key, (float) value);
    }
  }

  /** Adds a term that is exact already, such as a large whole number. */
  public void addUnrounded(Cell cell, int row, int column, double term) {
    if (term != 0) {
      figures.addTo(cell.key(row, column), term);
    }
  }

  /** Raises a maximum to a value that needs all its digits. */
  public void reachUnrounded(Cell cell, int row, int column, double value) {
    int key = cell.key(row, column);
    if (value > figures.get(key)) {
      figures.put(key, value);
    }
  }

  /** Returns what has been gathered, and starts afresh. */
  public Tally take() {
    if (figures.isEmpty()) {
      return Tally.EMPTY;
    }
    int[] keys = figures.keys().toArray();
    Arrays.sort(keys);
    double[] values = new double[keys.length];
    for (int i = 0; i < keys.length; i++) {
      values[i] = figures.get(keys[i]);
    }
    figures.clear();
    return new Tally(keys, values);
  }
}
