package io.spanwatch.study;

/**
 * A study that has been read and checked, and is ready to run.
 *
 * @param <R> its result, a record that is fit to be printed as JSON
 */
public interface Study<R> {
  /** The number of steps in {@link #run}. */
  int steps();

  /** Computes the result, and calls {@code stepDone} after each step, from any thread. */
  R run(Runnable stepDone);
}
