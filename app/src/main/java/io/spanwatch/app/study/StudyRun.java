package io.spanwatch.app.study;

import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.sources.Encodings;
import io.spanwatch.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a study, from the queue to its end. */
final class StudyRun {
  private static final Logger LOG = LoggerFactory.getLogger(StudyRun.class);

  /** Where a run stands. */
  enum State {
    WAITING,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /**
   * A run at one moment.
   *
   * @param progress from 0 to 1; null until the study has reported any
   * @param failure why it failed, if it did
   */
  record Status(
      State state, Instant askedAt, @Nullable Double progress, @Nullable String failure) {}

  private final Instant askedAt;
  private State state = State.WAITING;
  private @Nullable Double progress;
  private @Nullable String failure;
  private @Nullable Process process;
  private Map<String, String> inputs = Map.of();

  StudyRun(Instant askedAt) {
    this.askedAt = askedAt;
  }

  synchronized Status status() {
    return new Status(state, askedAt, progress, failure);
  }

  synchronized boolean isUnderWay() {
    return state == State.WAITING || state == State.RUNNING;
  }

  synchronized void cancel() {
    if (isUnderWay()) {
      state = State.CANCELLED;
      if (process != null) {
        process.toHandle().destroy();
      }
    }
  }

  synchronized void fail(String cause) {
    if (isUnderWay()) {
      state = State.FAILED;
      failure = cause;
    }
  }

  /** Waits for the study. Unless it fails or is cancelled, {@code keep} gets its inputs' stamps. */
  void execute(StudyProcess.Job job, Consumer<Map<String, String>> keep)
      throws IOException, InterruptedException {
    Path log = Path.of(job.output(), "log");
    Process started;
    synchronized (this) {
      if (state != State.WAITING) {
        return;
      }
      started = StudyProcess.start(log);
      process = started;
      state = State.RUNNING;
    }
    try (OutputStream in = started.getOutputStream();
        BufferedReader out = started.inputReader(StandardCharsets.UTF_8)) {
      in.write(Json.bytes(job));
      in.write('\n');
      in.flush();
      // The Java runtime writes its own warnings there too.
      out.lines().filter(line -> line.startsWith("{")).forEach(this::hear);
      end(started.waitFor(), log, keep);
    } finally {
      started.destroyForcibly();
    }
  }

  private synchronized void hear(String line) {
    StudyProcess.Message message =
        Json.read(line.getBytes(StandardCharsets.UTF_8), StudyProcess.Message.class);
    Optional.ofNullable(message.inputs()).ifPresent(read -> inputs = read);
    Optional.ofNullable(message.progress()).ifPresent(share -> progress = share);
    Optional.ofNullable(message.failure()).ifPresent(this::fail);
  }

  private synchronized void end(int exitStatus, Path log, Consumer<Map<String, String>> keep)
      throws IOException {
    if (state != State.RUNNING) {
      return;
    }
    if (exitStatus == 0) {
      keep.accept(inputs);
      state = State.DONE;
      progress = 1.0;
    } else if (exitStatus == StudyProcess.OUT_OF_MEMORY) {
      fail(
          "the study ran out of memory; make it smaller, or run it from a terminal with a larger -Xmx in SPANWATCH_JAVA_OPTS");
    } else {
      LOG.error(
          "A study ended with status {}: {}",
          exitStatus,
          Encodings.decode(Files.readAllBytes(log)));
      fail("the study ended without a result; the service's log has the cause");
    }
  }
}
