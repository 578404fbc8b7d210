package io.spanwatch.reliability;

/** A limit state function g. The structure fails where it is negative. */
@FunctionalInterface
public interface LimitState {
  /** g at these values of the variables, which it must not change. */
  double margin(double[] values);
}
