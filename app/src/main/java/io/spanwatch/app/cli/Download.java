package io.spanwatch.app.cli;

import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Function;

/**
 * Saves what a service sends. The file takes its name only once it is whole and has been checked.
 */
final class Download {
  private Download() {}

  static <T> T save(ServiceClient service, String path, Path file, Function<Path, T> check) {
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    if (Files.isDirectory(file) || !Files.isWritable(file.toAbsolutePath().resolveSibling(""))) {
      throw new InputException(file + ": cannot be written");
    }
    try {
      try (Progress progress = new Progress("Receiving (MB)", -1);
          InputStream in = progress.following(service.get(path));
          OutputStream out = Files.newOutputStream(draft)) {
        in.transferTo(out);
      }
      T result = check.apply(draft);
      Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(file + " was not written: " + e.getMessage(), e);
    } finally {
      draft.toFile().deleteOnExit();
    }
  }
}
