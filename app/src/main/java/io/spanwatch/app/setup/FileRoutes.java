package io.spanwatch.app.setup;

import io.javalin.http.Context;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Query;
import io.spanwatch.dashboards.api.Replies;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.EditableFiles;
import io.spanwatch.ingest.sources.Encodings;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.NotConvergedException;
import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens, tries out and saves the files of one part of the configuration folder. A file's name is in
 * the path, and its text is the body.
 */
public final class FileRoutes {
  /**
   * A file to edit.
   *
   * @param text null, like the revision, where there is no such file yet
   * @param cannotSave why it can only be downloaded; null where it can be saved
   */
  record Opened(
      String path, @Nullable String text, @Nullable String revision, @Nullable String cannotSave) {}

  /**
   * Why a text is refused.
   *
   * @param line null where the fault is not on a line of this text
   */
  public record Fault(@Nullable Integer line, String message) {}

  private final EditableFiles files;
  private final Supplier<Optional<String>> sharing;
  private final Clock clock;
  private final Replies replies = new Replies(Json.MAPPER);
  private final Semaphore working = new Semaphore(1, true);

  /**
   * While {@code sharing} gives a reason, other instances may hold copies, and nothing is saved.
   */
  public FileRoutes(EditableFiles files, Supplier<Optional<String>> sharing, Clock clock) {
    this.files = files;
    this.sharing = sharing;
    this.clock = clock;
  }

  public EditableFiles files() {
    return files;
  }

  public static String name(Context request) {
    return request.pathParam("name");
  }

  public byte[] body(Context request) {
    try {
      return YamlFile.bytes(request.bodyInputStream(), files.pathOf(name(request)));
    } catch (IOException e) {
      throw new Problem(400, "the body could not be read to its end");
    }
  }

  public void open(Context request) {
    Query.allow(request);
    String name = name(request);
    Optional<byte[]> content = files.content(name);
    replies.json(
        request,
        new Opened(
            files.pathOf(name),
            content.map(Encodings::decode).orElse(null),
            content.map(EditableFiles::revisionOf).orElse(null),
            obstacle(name).orElse(null)));
  }

  /** Why a file cannot be saved, whatever it holds. */
  Optional<String> obstacle(String name) {
    return files.obstacle(name).or(sharing);
  }

  /** A fault is an answer like any other here, since a text that is being typed has many. */
  public <T> void preview(
      Context request, Function<YamlNode, T> reader, Function<Fault, T> refused) {
    String path = files.pathOf(name(request));
    byte[] content = body(request);
    T answer;
    try {
      answer = read(name(request), content, reader);
    } catch (InputException e) {
      answer =
          refused.apply(
              e.onLineOf(path)
                  .map(place -> new Fault(place.line(), place.cause()))
                  .orElse(new Fault(null, String.valueOf(e.getMessage()))));
    }
    replies.json(request, answer);
  }

  /** Saves the body, unless the reader refuses it. */
  public void save(Context request, Function<YamlNode, ?> reader, Runnable afterwards) {
    Query.allow(request, "replaces");
    String name = name(request);
    byte[] content = body(request);
    Optional<String> obstacle = obstacle(name);
    if (obstacle.isPresent()) {
      throw new Problem(409, obstacle.get());
    }
    // One at a time, or two new files could each take the same id.
    synchronized (this) {
      read(name, content, reader);
      replies.json(
          request, files.save(name, content, request.queryParam("replaces"), clock.instant()));
      afterwards.run();
    }
  }

  /** Reads one text at a time, so that editors leave the other cores to the intake. */
  <T> T read(String name, byte[] content, Function<YamlNode, T> reader) {
    try {
      if (!working.tryAcquire(20, TimeUnit.SECONDS)) {
        throw new Problem(429, "another file is still being checked; try again in a moment");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Problem(503, "the service is stopping");
    }
    try {
      return files.read(name, content, reader);
    } catch (IllegalArgumentException | NotConvergedException e) {
      throw new InputException(files.pathOf(name) + ": " + e.getMessage(), e);
    } finally {
      working.release();
    }
  }
}
