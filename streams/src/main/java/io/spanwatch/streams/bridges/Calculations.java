package io.spanwatch.streams.bridges;

import io.spanwatch.bridge.Bridge;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;

/**
 * Keeps the fit of the loads and FORM off the thread that takes in data. A bridge with no strength
 * check needs neither, and is assessed at once.
 */
record Calculations(Executor background) {
  /** The work given to it must not touch the state store. */
  Executor of(Bridge bridge) {
    return bridge.keepsExtremes() ? background : Runnable::run;
  }

  /** The result of work that is done, or else what the work threw. */
  static <T> T result(CompletableFuture<T> done) {
    try {
      return done.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
