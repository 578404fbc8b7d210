package io.spanwatch.app.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Folders of files that travel inside the program. */
public final class Bundled {
  private Bundled() {}

  /** Returns the files written. It overwrites none. */
  public static List<Path> copy(String name, Path target) throws IOException {
    URI uri = URI.create(Objects.requireNonNull(Bundled.class.getResource("/" + name)).toString());
    if (!uri.getScheme().equals("jar")) {
      return copy(Path.of(uri), target);
    }
    try (FileSystem jar = FileSystems.newFileSystem(uri, Map.of())) {
      return copy(jar.getPath(name), target);
    }
  }

  private static List<Path> copy(Path folder, Path target) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      List<String> names =
          all.filter(Files::isRegularFile)
              .map(file -> folder.relativize(file).toString())
              .sorted()
              .toList();
      for (String name : names) {
        Files.createDirectories(
            Objects.requireNonNull(target.resolve(name).toAbsolutePath().getParent()));
        Files.copy(folder.resolve(name), target.resolve(name));
      }
      return names.stream().map(target::resolve).toList();
    }
  }
}
