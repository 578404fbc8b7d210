package io.spanwatch.ingest.sources;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Named bytes that can be read more than once. */
public interface Source {
  /** What messages call it. */
  String name();

  /** A new stream from the first byte. */
  InputStream open() throws IOException;

  /** The number of bytes, or -1 where it is unknown. */
  long sizeBytes();

  /** The file that holds exactly these bytes, if there is one. */
  default Optional<Path> file() {
    return Optional.empty();
  }

  /**
   * How many leading lines of a growing file were delivered before. A reader still reads them, for
   * the header and the numbering of identical rows, but passes on nothing from them.
   */
  default long linesDelivered() {
    return 0;
  }

  static Source of(Path file) {
    return of(file.toString(), file);
  }

  static Source of(String name, Path file) {
    return new Source() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() throws IOException {
        return Files.newInputStream(file);
      }

      @Override
      public long sizeBytes() {
        try {
          return Files.size(file);
        } catch (IOException e) {
          return -1;
        }
      }

      @Override
      public Optional<Path> file() {
        return Optional.of(file);
      }
    };
  }

  static Source of(String name, byte[] bytes) {
    return new Source() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() {
        return new ByteArrayInputStream(bytes);
      }

      @Override
      public long sizeBytes() {
        return bytes.length;
      }
    };
  }
}
