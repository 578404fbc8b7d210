package io.spanwatch.ingest.sources;

import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Turns what a user names into plain sources. A source that is handed on may be a temporary file,
 * so it can be read only until the consumer returns.
 */
public final class Sources {
  private Sources() {}

  /** Expands folders, in the order of their files' names, archives, and {@code -}. */
  public static void forEach(List<Path> paths, Consumer<Source> each) {
    for (Path path : paths) {
      if (!isStandardInput(path) && !Files.exists(path)) {
        throw new InputException(path + ": cannot be read: no such file");
      }
    }
    for (Path path : paths) {
      if (isStandardInput(path)) {
        readOnce("standard input", System.in, each);
      } else if (Files.isDirectory(path)) {
        List<Path> files = filesIn(path);
        if (files.isEmpty()) {
          throw new InputException(path + ": the folder holds no files");
        }
        files.forEach(file -> unpack(Source.of(file), each));
      } else if (Files.isRegularFile(path)) {
        unpack(Source.of(path), each);
      } else {
        try (InputStream pipe = Files.newInputStream(path)) {
          readOnce(path.toString(), pipe, each);
        } catch (IOException e) {
          throw InputException.unreadable(path.toString(), e);
        }
      }
    }
  }

  /** Hands on each file of a gzip or zip archive, and any other source, xlsx too, as it is. */
  public static void unpack(Source source, Consumer<Source> each) {
    new Unpacker(source).unpack(source, 1, each);
  }

  /** The files in a folder and below it, sorted, without the hidden ones. */
  public static List<Path> filesIn(Path folder) {
    List<Path> files = new ArrayList<>();
    try {
      Files.walkFileTree(
          folder,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<Path>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
              if (!path.equals(folder) && isHidden(path)) {
                return FileVisitResult.SKIP_SUBTREE;
              }
              Confinement.checked(path);
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && !isHidden(path)) {
                files.add(Confinement.checked(path));
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path path, IOException failure) {
              boolean vanished = failure instanceof NoSuchFileException;
              if (path.equals(folder)
                  || !(vanished || isHidden(path) || failure instanceof FileSystemLoopException)) {
                throw InputException.unreadable(path.toString(), failure);
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw InputException.unreadable(folder.toString(), e);
    }
    Collections.sort(files);
    return files;
  }

  /** Up to {@code count} bytes from the start. */
  public static byte[] firstBytes(Source source, int count) {
    try (InputStream in = source.open()) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  /** Whether the content is a zip archive, as a workbook is. */
  public static boolean isZip(Source source) {
    return Unpacker.isZip(firstBytes(source, 4));
  }

  /** Whether a file that starts so is NI's TDMS, or the index that goes with one. */
  public static boolean isTdms(byte[] start) {
    return start.length >= 8
        && new String(start, 0, 8, StandardCharsets.ISO_8859_1).matches("(?s)TDS[mh].\\x00{3}");
  }

  /** Whether the content is gzip or zip. */
  public static boolean isPacked(Source source) {
    byte[] start = firstBytes(source, 4);
    return Unpacker.isGzip(start) || Unpacker.isZip(start);
  }

  static void asFile(Source source, Consumer<Path> use) {
    Optional<Path> file = source.file();
    if (file.isPresent()) {
      use.accept(file.get());
      return;
    }
    try (Spool spool = new Spool();
        InputStream in = source.open()) {
      spool.fill(in);
      use.accept(spool.file());
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  /** Also what desktops, spreadsheets and LabVIEW leave beside a user's files. */
  static boolean isHidden(String name) {
    return (name.startsWith(".") && !name.equals(".") && !name.equals(".."))
        || name.startsWith("~$")
        || name.toLowerCase(Locale.ROOT).endsWith(".tdms_index")
        || Set.of("__macosx", "thumbs.db", "desktop.ini", "lost+found")
            .contains(name.toLowerCase(Locale.ROOT));
  }

  private static boolean isHidden(Path path) {
    return isHidden(String.valueOf(path.getFileName()));
  }

  private static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  private static void readOnce(String name, InputStream in, Consumer<Source> each) {
    try (Spool spool = new Spool()) {
      spool.fill(in);
      unpack(Source.of(name, spool.file()), each);
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }
}
