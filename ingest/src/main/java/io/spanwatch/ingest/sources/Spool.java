package io.spanwatch.ingest.sources;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary file that only its owner can read. A disk that fails is no fault of the input. */
final class Spool implements AutoCloseable {
  private final Path file;

  Spool() {
    try {
      file = Files.createTempFile("spanwatch-", ".tmp");
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  Path file() {
    return file;
  }

  /** Copies a stream. Only a failure to read it is an {@link IOException}. */
  void fill(InputStream in) throws IOException {
    byte[] block = new byte[1 << 16];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        try {
          out.write(block, 0, count);
        } catch (IOException e) {
          throw unwritable(e);
        }
      }
    }
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      file.toFile().deleteOnExit();
    }
  }

  static UncheckedIOException unwritable(IOException cause) {
    return new UncheckedIOException(
        "cannot write to the temporary folder: " + cause.getMessage(), cause);
  }
}
