package io.spanwatch.ledger;

import io.spanwatch.checks.Require;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The figures of a stretch of time: an immutable, sparse table in which anything absent is 0. */
public final class Tally {
  public static final Tally EMPTY = new Tally(new int[0], new double[0]);

  /** Receives the figures of one kind of cell. */
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  private final int[] keys;
  private final double[] values;

  Tally(int[] keys, double[] values) {
    this.keys = keys;
    this.values = values;
  }

  public static Tally of(Cell cell, int row, int column, double value) {
    return new Tally(new int[] {cell.key(row, column)}, new double[] {value});
  }

  /** Takes over what {@link #keyAt} and {@link #valueAt} gave. */
  public static Tally ofStored(int[] keys, double[] values) {
    for (int i = 1; i < keys.length; i++) {
      Require.that(keys[i] > keys[i - 1], "a tally's keys must rise");
    }
    return new Tally(keys, values);
  }

  public int size() {
    return keys.length;
  }

  public int keyAt(int index) {
    return keys[index];
  }

  public double valueAt(int index) {
    return values[index];
  }

  public double get(Cell cell, int row, int column) {
    int found = Arrays.binarySearch(keys, cell.key(row, column));
    return found < 0 ? 0 : values[found];
  }

  public double sum(Cell cell) {
    return sumOfKeys(cell.key(0, 0), cell.key(Cell.ROWS, Cell.COLUMNS));
  }

  public double sum(Cell cell, int row) {
    return sumOfKeys(cell.key(row, 0), cell.key(row, Cell.COLUMNS));
  }

  /** A row's columns, up to its last that is not 0. */
  public double[] row(Cell cell, int row) {
    int first = cell.key(row, 0);
    int from = firstAtLeast(first);
    int to = firstAtLeast(cell.key(row, Cell.COLUMNS) + 1L);
    double[] columns = new double[from == to ? 0 : keys[to - 1] - first + 1];
    for (int i = from; i < to; i++) {
      columns[keys[i] - first] = values[i];
    }
    return columns;
  }

  public void forEach(Cell cell, Visitor visitor) {
    int first = cell.key(0, 0);
    int to = firstAtLeast(cell.key(Cell.ROWS, Cell.COLUMNS) + 1L);
    for (int i = firstAtLeast(first); i < to; i++) {
      visitor.visit((keys[i] - first) / Cell.COLUMNS, keys[i] % Cell.COLUMNS, values[i]);
    }
  }

  /** The figures of one kind of cell. */
  public Tally only(Cell cell) {
    int from = firstAtLeast(cell.key(0, 0));
    int to = firstAtLeast(cell.key(Cell.ROWS, Cell.COLUMNS) + 1L);
    return new Tally(Arrays.copyOfRange(keys, from, to), Arrays.copyOfRange(values, from, to));
  }

  /** Visits one row, from its first column. */
  public void forEachIn(Cell cell, int row, Visitor visitor) {
    int first = cell.key(row, 0);
    for (int i = firstAtLeast(first); i < keys.length && keys[i] - first < Cell.COLUMNS; i++) {
      visitor.visit(row, keys[i] - first, values[i]);
    }
  }

  /** Leaves out the figures whose terms have cancelled. */
  public Tally withoutZeros() {
    int[] kept = IntStream.range(0, size()).filter(i -> values[i] != 0).toArray();
    return new Tally(
        Arrays.stream(kept).map(i -> keys[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
  }

  public Tally plus(Tally other) {
    if (size() == 0 || other.size() == 0) {
      return size() == 0 ? other : this;
    }
    int[] mergedKeys = new int[size() + other.size()];
    double[] merged = new double[mergedKeys.length];
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < keys.length || j < other.keys.length) {
      if (j == other.keys.length || (i < keys.length && keys[i] < other.keys[j])) {
        mergedKeys[size] = keys[i];
        merged[size] = values[i++];
      } else if (i == keys.length || other.keys[j] < keys[i]) {
        mergedKeys[size] = other.keys[j];
        merged[size] = other.values[j++];
      } else {
        mergedKeys[size] = keys[i];
        boolean maximum = Cell.isMaximum(keys[i]);
        merged[size] = maximum ? Math.max(values[i], other.values[j]) : values[i] + other.values[j];
        i++;
        j++;
      }
      size += merged[size] == 0 ? 0 : 1;
    }
    return new Tally(Arrays.copyOf(mergedKeys, size), Arrays.copyOf(merged, size));
  }

  /** Every sum multiplied, as from a total to a yearly rate. Maxima stay. */
  public Tally times(double factor) {
    double[] scaled = new double[size()];
    Arrays.setAll(scaled, i -> Cell.isMaximum(keys[i]) ? values[i] : values[i] * factor);
    return new Tally(keys, scaled);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tally tally
        && Arrays.equals(keys, tally.keys)
        && Arrays.equals(values, tally.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(keys) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(keys) + " = " + Arrays.toString(values);
  }

  private double sumOfKeys(int first, int last) {
    double sum = 0;
    for (int i = firstAtLeast(first); i < keys.length && keys[i] <= last; i++) {
      sum += values[i];
    }
    return sum;
  }

  private int firstAtLeast(long key) {
    if (key > Integer.MAX_VALUE) {
      return keys.length;
    }
    int found = Arrays.binarySearch(keys, (int) key);
    return found < 0 ? -found - 1 : found;
  }
}
