package io.spanwatch.app.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a service has started, to be closed last first. */
final class Parts implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Parts.class);

  private final Deque<AutoCloseable> started = new ArrayDeque<>();

  synchronized <T extends AutoCloseable> T add(T part) {
    started.push(part);
    return part;
  }

  /** Each task has a thread, so none waits for another. A failure is logged, and it runs again. */
  void every(long milliseconds, Runnable task) {
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (RuntimeException e) {
            if (!timer.isShutdown()) {
              LOG.warn("{}", e.getMessage(), e);
            }
          }
        };
    Future<?> schedule =
        timer.scheduleWithFixedDelay(guarded, 0, milliseconds, TimeUnit.MILLISECONDS);
    add(
        () -> {
          timer.shutdown();
          schedule.cancel(true);
        });
  }

  @Override
  public synchronized void close() {
    while (!started.isEmpty()) {
      try {
        started.pop().close();
      } catch (Exception e) {
        LOG.warn("A part did not close cleanly: {}", e.getMessage(), e);
      }
    }
  }
}
