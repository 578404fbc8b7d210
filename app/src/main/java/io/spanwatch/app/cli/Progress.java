package io.spanwatch.app.cli;

import io.spanwatch.ingest.sources.Source;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It appears only on a terminal, and only after a second. */
public final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000L;

  private final String task;
  private final long total;
  private final AtomicLong bytesRead = new AtomicLong();
  private final long startNanos = System.nanoTime();

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  private final boolean onTerminal = System.console() != null;

  private @Nullable ProgressBar bar;

  /** A negative total stands for an unknown one. */
  public Progress(String task, long total) {
    this.task = task;
    this.total = total;
  }

  public synchronized void reached(long done) {
    if (bar == null && onTerminal && System.nanoTime() - startNanos > QUIET_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  /** The same source, which moves the bar on by the megabyte as it is read. */
  Source following(Source source) {
    return new Source() {
      @Override
      public String name() {
        return source.name();
      }

      @Override
      public long sizeBytes() {
        return source.sizeBytes();
      }

      @Override
      public InputStream open() throws IOException {
        return following(source.open());
      }
    };
  }

  InputStream following(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] block, int from, int length) throws IOException {
        int size = super.read(block, from, length);
        reached(bytesRead.addAndGet(Math.max(0, size)) >> 20);
        return size;
      }
    };
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
