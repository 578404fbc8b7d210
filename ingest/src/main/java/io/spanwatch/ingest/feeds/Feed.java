package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A feed's own thread, which runs from {@link #start} to {@link #close}, and its status. */
public abstract sealed class Feed implements AutoCloseable
    permits MqttFeed, FolderFeed, WaitingMessages {
  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
  private static final Duration GRACE = Duration.ofSeconds(5);

  private final String name;
  private final Inlet inlet;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final AtomicLong delivered = new AtomicLong();
  private final AtomicLong refused = new AtomicLong();
  private volatile @Nullable Thread thread;
  private volatile @Nullable String problem = "starting";
  private volatile @Nullable String lastRefusal;

  Feed(String name, Inlet inlet) {
    this.name = name;
    this.inlet = inlet;
  }

  /** Returns at once. A broker or a folder that is not there yet is waited for. */
  public final void start() {
    Thread own = new Thread(this::run, "feed " + name);
    own.setDaemon(true);
    thread = own;
    own.start();
  }

  public final FeedStatus status() {
    String current = problem;
    return new FeedStatus(
        name, current == null, current, delivered.get(), refused.get(), lastRefusal);
  }

  /** Lets a delivery end if it does so soon. One that is cut off is repeated at the next start. */
  @Override
  public final void close() {
    closed.countDown();
    Thread own = thread;
    try {
      if (own != null) {
        own.join(GRACE.toMillis());
        own.interrupt();
        own.join(GRACE.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  abstract void run();

  final boolean isOpen() {
    return closed.getCount() > 0;
  }

  /** Waits, and returns whether the feed is still open. */
  final boolean pause(Duration length) {
    try {
      return !closed.await(length.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      closed.countDown();
      return false;
    }
  }

  final void working() {
    if (problem != null && !(this instanceof WaitingMessages && delivered.get() == 0)) {
      LOG.info("The feed {} is working", name);
    }
    problem = null;
  }

  final void failing(String cause) {
    if (!cause.equals(problem) && isOpen()) {
      LOG.warn("The feed {} will try again: {}", name, cause);
    }
    problem = cause;
  }

  /**
   * Delivers a source, or each file in it, and returns whether all could be read.
   *
   * @throws UncheckedIOException when it should be tried again later
   */
  final boolean deliver(Target target, Source source) {
    AtomicBoolean allRead = new AtomicBoolean(true);
    try {
      Sources.unpack(
          source,
          plain -> {
            try {
              inlet.deliver(target, plain);
              delivered.incrementAndGet();
            } catch (InputException e) {
              refuse(e);
              allRead.set(false);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (InputException e) {
      refuse(e);
      return false;
    }
    return allRead.get();
  }

  final void refuse(InputException cause) {
    refused.incrementAndGet();
    if (!Objects.equals(cause.getMessage(), lastRefusal)) {
      LOG.warn("The feed {} cannot read {}", name, cause.getMessage());
    }
    lastRefusal = cause.getMessage();
  }

  /** The innermost message, which says most. */
  static String causeOf(Throwable failure) {
    Throwable inner = failure;
    while (inner.getCause() != null && !(inner instanceof InputException)) {
      inner = inner.getCause();
    }
    return Objects.requireNonNullElse(inner.getMessage(), inner.getClass().getSimpleName());
  }
}
