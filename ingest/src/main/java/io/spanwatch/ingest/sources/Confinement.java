package io.spanwatch.ingest.sources;

import io.spanwatch.ingest.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what comes through the page inside the configuration folder.
 *
 * <p>A file names other files, which name more, and each has a reader of its own. So the folder is
 * tied to the thread for as long as it reads, and every path that a YAML file names, every YAML
 * file and every entry of a listed folder passes {@link #checked}.
 */
public final class Confinement {
  private static final ThreadLocal<@Nullable Confinement> CURRENT = new ThreadLocal<>();
  private static final String SETTINGS = "spanwatch.yaml";

  private final Path folder;
  private final Set<Path> reached = new LinkedHashSet<>();

  /** For one thread. */
  public Confinement(Path folder) {
    try {
      this.folder = folder.toRealPath();
    } catch (IOException e) {
      throw InputException.unreadable("the configuration folder", e);
    }
  }

  /** The folder's real path, from which the paths that are read must start. */
  public Path folder() {
    return folder;
  }

  /** The files and folders that readings have asked for so far. */
  public List<Path> reached() {
    return List.copyOf(reached);
  }

  /** Runs a reading on this thread. Its refusals name files from the folder on. */
  public <T> T read(Supplier<T> reading) {
    Confinement outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException(shortened(String.valueOf(e.getMessage())), e);
    } finally {
      CURRENT.set(outer);
    }
  }

  /** A text with its paths given from the folder on. */
  public String shortened(String text) {
    return text.replace(folder + File.separator, "");
  }

  /** Why this thread may not read a path. It is always empty outside {@link #read}. */
  public static Optional<String> refusal(Path path) {
    return Optional.ofNullable(CURRENT.get()).flatMap(current -> current.judge(path));
  }

  /** Returns the path, unless this thread may not read it. */
  public static Path checked(Path path) {
    Optional<String> refusal = refusal(path);
    if (refusal.isPresent()) {
      throw new InputException(path + ": " + refusal.get());
    }
    return path;
  }

  /**
   * Every step must stay inside, and not only the last. Otherwise the answer would tell what exists
   * outside.
   */
  private Optional<String> judge(Path path) {
    Optional<String> outside =
        Optional.of("it leads out of the configuration folder, and the page reaches nothing there");
    if (!path.startsWith(folder)) {
      return outside;
    }
    Path at = folder;
    for (int i = folder.getNameCount(); i < path.getNameCount(); i++) {
      if (Sources.isHidden(path.getName(i).toString())) {
        return Optional.of("the page reaches no hidden file");
      }
      at = at.resolve(path.getName(i));
      try {
        at = Files.exists(at, LinkOption.NOFOLLOW_LINKS) ? at.toRealPath() : at.normalize();
      } catch (IOException linkToNowhere) {
        return outside;
      }
      if (!at.startsWith(folder)) {
        return outside;
      }
    }
    if (isSettings(at)) {
      return Optional.of("the page does not reach " + SETTINGS + ", which may hold passwords");
    }
    if (Files.exists(at) && !Files.isRegularFile(at) && !Files.isDirectory(at)) {
      return Optional.of("it is neither a file nor a folder");
    }
    reached.add(path.normalize());
    return Optional.empty();
  }

  private boolean isSettings(Path file) {
    try {
      return Files.isSameFile(file, folder.resolve(SETTINGS));
    } catch (IOException oneIsMissing) {
      return false;
    }
  }
}
