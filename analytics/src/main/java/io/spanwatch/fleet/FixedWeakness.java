package io.spanwatch.fleet;

import java.util.List;

/** A way to fail against which no work is on offer. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FixedWeakness(double consequence, double[] probabilities) implements Weakness {
  @Override
  public List<Remedy> remedies() {
    return List.of();
  }

  @Override
  public double bestReturn() {
    return 0;
  }
}
