package io.spanwatch.loads;

import io.spanwatch.checks.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's axle loads and the spacings between them, front axle first.
 *
 * <p>Values are held in whole steps of 0.00001 kN and 0.00001 m. So a vehicle is the same after it
 * has been stored and read back, and a gross weight that lies on the edge of a bin stays on it.
 */
public final class Axles {
  /** Steps in one kN, and in one metre. */
  public static final double STEPS_PER_UNIT = 1e5;

  /** The largest load in kN, and the largest spacing in m, that can be held. */
  public static final double LARGEST_VALUE = 20_000;

  /** Load, spacing, load, ... load. */
  private final int[] steps;

  private Axles(int[] steps) {
    this.steps = steps;
  }

  /** Takes n loads and n - 1 spacings, all above 0. */
  public static Axles of(double[] loadsKn, double[] spacingsM) {
    Require.that(
        spacingsM.length == loadsKn.length - 1, "there must be one spacing fewer than loads");
    return of(loadsKn, spacingsM, loadsKn.length);
  }

  /** Takes the first {@code count} loads and the spacings between them, and keeps neither array. */
  public static Axles of(double[] loadsKn, double[] spacingsM, int count) {
    Require.that(count >= 1, "a vehicle needs an axle");
    int[] steps = new int[2 * count - 1];
    for (int axle = 0; axle < count; axle++) {
      steps[2 * axle] = toSteps("axle load in kN", loadsKn[axle]);
      if (axle > 0) {
        steps[2 * axle - 1] = toSteps("axle spacing in m", spacingsM[axle - 1]);
      }
    }
    return new Axles(steps);
  }

  /** The number of axles. */
  public int count() {
    return (steps.length + 1) / 2;
  }

  /** The load of an axle, counted from 0. */
  public double loadKn(int axle) {
    return steps[2 * axle] / STEPS_PER_UNIT;
  }

  /** The distance from an axle, counted from 0, to the one behind it. */
  public double spacingM(int axle) {
    return steps[2 * axle + 1] / STEPS_PER_UNIT;
  }

  /** A copy of all loads. */
  public double[] loadsKn() {
    double[] loads = new double[count()];
    Arrays.setAll(loads, this::loadKn);
    return loads;
  }

  /** A copy of all spacings. */
  public double[] spacingsM() {
    double[] spacings = new double[count() - 1];
    Arrays.setAll(spacings, this::spacingM);
    return spacings;
  }

  /** The sum of the loads. */
  public double grossKn() {
    return sumFrom(0);
  }

  /** The distance from the first axle to the last. */
  public double wheelbaseM() {
    return sumFrom(1);
  }

  /** The largest single load. */
  public double heaviestAxleKn() {
    int heaviest = 0;
    for (int i = 0; i < steps.length; i += 2) {
      heaviest = Math.max(heaviest, steps[i]);
    }
    return heaviest / STEPS_PER_UNIT;
  }

  /** The same vehicle with every load multiplied, as by a calibration factor. */
  public Axles scaledBy(double factor) {
    int[] scaled = steps.clone();
    for (int i = 0; i < steps.length; i += 2) {
      scaled[i] = (int) Math.min(Integer.MAX_VALUE, Math.max(1, Math.round(steps[i] * factor)));
    }
    return new Axles(scaled);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Axles axles && Arrays.equals(steps, axles.steps);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(steps);
  }

  @Override
  public String toString() {
    return Arrays.toString(loadsKn()) + " kN at " + Arrays.toString(spacingsM()) + " m";
  }

  private double sumFrom(int first) {
    long sum = 0;
    for (int i = first; i < steps.length; i += 2) {
      sum += steps[i];
    }
    return sum / STEPS_PER_UNIT;
  }

  private static int toSteps(String name, double value) {
    Require.between(name, Require.positive(name, value), 0, LARGEST_VALUE);
    return (int) Math.max(1, Math.round(value * STEPS_PER_UNIT));
  }
}
