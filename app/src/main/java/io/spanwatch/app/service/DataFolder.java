package io.spanwatch.app.service;

import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.UUID;
import java.util.stream.Stream;

/** The folder in which one instance keeps everything. One process has it at a time. */
public final class DataFolder implements AutoCloseable {
  /** Version 2 has deliveries and withdrawals, which the first release would silently ignore. */
  private static final int VERSION = 2;

  private static final int RESERVE_MB = 24;

  private final Path root;
  private final FileChannel lock;
  private final String instanceId;

  /** A folder from a newer release is refused before anything in it is written. */
  DataFolder(Path folder) throws IOException {
    root = folder.toAbsolutePath();
    requireKnownVersion(root.resolve("format-version"));
    try {
      Files.createDirectories(root);
    } catch (FileAlreadyExistsException e) {
      throw new InputException(folder + ": --data needs a folder, and this is a file", e);
    }
    lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!acquire(lock)) {
      lock.close();
      throw new IllegalStateException(
          "the data folder "
              + folder
              + " is in use by another Spanwatch; stop it, or give another --data");
    }
    write(root.resolve("format-version"), String.valueOf(VERSION));
    instanceId = writeOnce(root.resolve("instance-id"), UUID.randomUUID().toString());
    delete(uploads());
    Files.createDirectories(uploads());
  }

  /** Deletes a folder with all that is in it, if it is there. */
  public static void delete(Path folder) {
    if (Files.exists(folder)) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  String instanceId() {
    return instanceId;
  }

  Path broker() {
    return root.resolve("kafka");
  }

  /** State belongs to the cluster whose topics it mirrors. */
  Path state(String clusterId) {
    return root.resolve("state").resolve(clusterId.replaceAll("[^\\w-]", "_"));
  }

  Path feeds() {
    return root.resolve("feeds");
  }

  /** The latest report of each study that was run from the page. */
  Path reports() {
    return root.resolve("reports");
  }

  /** Bodies of posts, while they are read. */
  Path uploads() {
    return root.resolve("uploads");
  }

  long freeMb() {
    return root.toFile().getUsableSpace() >> 20;
  }

  /**
   * Holds some room back while there is plenty, and gives it up when the disk runs short. The
   * broker ends the process if it cannot write, and this leaves it room when another program fills
   * the disk.
   */
  void keepReserve(int minFreeMb) {
    Path reserve = root.resolve("reserve");
    try {
      if (freeMb() < minFreeMb) {
        Files.deleteIfExists(reserve);
      } else if (!Files.exists(reserve) && freeMb() > minFreeMb + 2L * RESERVE_MB) {
        Files.write(reserve, new byte[RESERVE_MB << 20]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static void requireKnownVersion(Path file) throws IOException {
    String found = Files.exists(file) ? Files.readString(file).strip() : String.valueOf(VERSION);
    if (!found.matches("\\d{1,9}") || Integer.parseInt(found) > VERSION) {
      throw new InputException(
          file
              + ": the data are in format version "
              + found
              + ", and this release reads up to "
              + VERSION
              + "; use a newer release. Nothing was changed");
    }
  }

  private static boolean acquire(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  /** Returns what the file holds. */
  private static String writeOnce(Path file, String text) throws IOException {
    if (!Files.exists(file)) {
      write(file, text);
    }
    return Files.readString(file).strip();
  }

  /** The file appears whole or not at all. */
  private static void write(Path file, String text) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.writeString(
        draft,
        text + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.WRITE,
        StandardOpenOption.SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
