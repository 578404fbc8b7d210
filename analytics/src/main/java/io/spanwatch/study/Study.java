package io.spanwatch.study;

import java.util.function.DoubleConsumer;

/**
 * A study that has been read and checked, and is ready to run.
 *
 * @param <R> its result, a record that is fit to be printed as JSON
 */
public interface Study<R> {
  /** Computes the result. It reports the share of the work done, from 0 to 1, from any thread. */
  R run(DoubleConsumer progress);
}
