package io.spanwatch.assessment;

import java.util.AbstractList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A row of a tally, seen as a list. Most of its figures are 0, and none is boxed until it is read.
 */
public final class Figures<T extends Number> extends AbstractList<T> {
  private final double[] values;
  private final DoubleFunction<T> box;

  private Figures(double[] values, DoubleFunction<T> box) {
    this.values = values;
    this.box = box;
  }

  static List<Double> exact(double[] values) {
    return new Figures<>(values, Double::valueOf);
  }

  static List<Float> rough(double[] values) {
    return new Figures<>(values, value -> (float) value);
  }

  public boolean isZero(int index) {
    return values[index] == 0;
  }

  @Override
  public T get(int index) {
    return box.apply(values[index]);
  }

  @Override
  public int size() {
    return values.length;
  }
}
