package io.spanwatch.app.http;

import io.javalin.http.Context;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.sources.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/**
 * Takes the body of a post as a source that can be read twice. A small body stays in memory and a
 * large one goes to disk, and each size has its own limit on how many are at work, so that archives
 * never keep a recorder's few vehicles waiting.
 */
public final class Uploads {
  /** Jetty gathers this much of a body without holding a thread. */
  static final int SMALL_BYTES = 64 << 10;

  private static final int LEAST_BYTES_PER_S = 2_000;
  private static final int GRACE_S = 10;

  private final Path folder;
  private final int maxBodyMb;
  private final Semaphore small = new Semaphore(100);
  private final Semaphore large = new Semaphore(48);
  private final Semaphore reading =
      new Semaphore(2 + Runtime.getRuntime().availableProcessors(), true);

  public Uploads(Path folder, int maxBodyMb) {
    this.folder = folder;
    this.maxBodyMb = maxBodyMb;
  }

  static Problem tooLarge(int maxBodyMb) {
    return new Problem(
        413,
        "the body is over the limit of "
            + maxBodyMb
            + " MB (http.max_body_mb); compress it, or send it in parts");
  }

  /** The query's {@code name} is what messages call the body. */
  public <T> T take(Context context, Function<Source, T> use) throws IOException {
    String given = Objects.requireNonNullElse(context.queryParam("name"), "body");
    String name = given.substring(Math.max(0, given.length() - 200)).replaceAll("\\p{Cntrl}", " ");
    InputStream body = context.req().getInputStream();
    byte[] start = new byte[SMALL_BYTES];
    int size = fill(body, start);
    Semaphore places = size < SMALL_BYTES ? small : large;
    if (!places.tryAcquire()) {
      throw new Problem(429, "too many posts are under way");
    }
    try {
      return size < SMALL_BYTES
          ? use.apply(Source.of(name, Arrays.copyOf(start, size)))
          : spooled(name, start, body, use);
    } catch (UncheckedIOException e) {
      throw new UnavailableException(String.valueOf(e.getMessage()), e);
    } finally {
      places.release();
    }
  }

  private <T> T spooled(String name, byte[] start, InputStream rest, Function<Source, T> use)
      throws IOException {
    Path file = folder.resolve(UUID.randomUUID().toString());
    try {
      copy(start, rest, file);
      reading.acquireUninterruptibly();
      try {
        return use.apply(Source.of(name, file));
      } finally {
        reading.release();
      }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private void copy(byte[] block, InputStream rest, Path file) {
    long startNanos = System.nanoTime();
    long total = 0;
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int size = block.length; size >= 0; size = readSome(rest, block, 0)) {
        total += size;
        if (total > (long) maxBodyMb << 20) {
          throw tooLarge(maxBodyMb);
        }
        if (total - SMALL_BYTES
            < LEAST_BYTES_PER_S * ((System.nanoTime() - startNanos) / 1e9 - GRACE_S)) {
          throw new Problem(408, "the body came at under " + LEAST_BYTES_PER_S + " bytes a second");
        }
        if (total % (16 << 20) < size && folder.toFile().getUsableSpace() < 64 << 20) {
          throw new UnavailableException("the disk is nearly full");
        }
        out.write(block, 0, size);
      }
    } catch (IOException e) {
      throw new UnavailableException("the body cannot be stored: " + e.getMessage(), e);
    }
  }

  private static int fill(InputStream in, byte[] block) {
    int size = 0;
    for (int more = 0; more >= 0 && size < block.length; size += Math.max(0, more)) {
      more = readSome(in, block, size);
    }
    return size;
  }

  private static int readSome(InputStream in, byte[] block, int from) {
    try {
      return in.read(block, from, block.length - from);
    } catch (IOException e) {
      throw new Problem(408, "the body stopped before its end, and none of it was taken");
    }
  }
}
