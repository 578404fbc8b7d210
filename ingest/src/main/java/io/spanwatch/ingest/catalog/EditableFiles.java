package io.spanwatch.ingest.catalog;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Confinement;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The YAML files of one part of the configuration folder, such as {@code bridges}, as the page
 * reads and replaces them. No name and no link leads out of the configuration folder.
 */
public final class EditableFiles {
  private static final String EARLIER = ".earlier";
  private static final Pattern NAME =
      Pattern.compile("(?i)[^.~/\\\\:\\p{Cntrl}][^/\\\\:\\p{Cntrl}]{0,150}\\.ya?ml");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  /** A save that must not, or could not, take place. The file is as it was. */
  public static final class NotSavedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotSavedException(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  /**
   * A file as it has been saved.
   *
   * @param path from the configuration folder on
   * @param earlier where the version that it replaced is kept; null if it replaced none
   */
  public record Saved(String path, String revision, @Nullable String earlier) {}

  private final Path folder;
  private final String part;

  public EditableFiles(Path folder, String part) {
    this.folder = folder;
    this.part = part;
  }

  /** A digest that stands for a file's content. */
  public static String revisionOf(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** What messages call a file. */
  public String pathOf(String name) {
    return Path.of(part).resolve(checkedName(name)).toString();
  }

  /** In order, without those in folders below. */
  public List<String> names() {
    Confinement confinement = new Confinement(folder);
    return confinement.read(
        () -> {
          Path place = Confinement.checked(confinement.folder().resolve(part));
          if (!Files.isDirectory(place)) {
            return List.of();
          }
          try (Stream<Path> entries = Files.list(place)) {
            return entries
                .filter(entry -> !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
                .map(entry -> String.valueOf(entry.getFileName()))
                .filter(NAME.asMatchPredicate())
                .sorted()
                .toList();
          } catch (IOException e) {
            throw InputException.unreadable(part, e);
          }
        });
  }

  /** Empty where there is no such file. */
  public Optional<byte[]> content(String name) {
    return at(
        name, file -> Files.exists(file) ? Optional.of(YamlFile.bytes(file)) : Optional.empty());
  }

  /**
   * Hands a reader a content as if it were that of the file, and keeps the reader in the folder.
   */
  public <T> T read(String name, byte[] content, Function<YamlNode, T> reader) {
    return at(name, file -> reader.apply(YamlFile.parse(content, file)));
  }

  /** Why a file of this name cannot be saved, whatever it holds. */
  public Optional<String> obstacle(String name) {
    return at(
        name,
        file -> {
          Path place = Objects.requireNonNull(file.getParent());
          if (Files.isSymbolicLink(file)) {
            return Optional.of(pathOf(name) + " is a symbolic link, which a save would break");
          }
          if (isReadOnly(Files.exists(place) ? place : folder)) {
            return Optional.of("the configuration folder is read-only");
          }
          return Files.exists(file) && isReadOnly(file)
              ? Optional.of(pathOf(name) + " is read-only")
              : Optional.empty();
        });
  }

  /**
   * Refuses unless the file has this revision or, with null, does not exist. Returns its content.
   */
  public Optional<byte[]> requireRevision(String name, @Nullable String revision) {
    Optional<byte[]> held = content(name);
    if (!Objects.equals(held.map(EditableFiles::revisionOf).orElse(null), revision)) {
      String change =
          revision == null
              ? " is there already"
              : " has been "
                  + (held.isEmpty() ? "removed" : "changed")
                  + " by someone else since it was opened";
      throw new NotSavedException(pathOf(name) + change + ", and nothing was saved", null);
    }
    return held;
  }

  /**
   * Replaces a file in one step, so that no reader ever sees a part of it.
   *
   * @param replaces the revision that was edited; null for a new file
   */
  public synchronized Saved save(
      String name, byte[] content, @Nullable String replaces, Instant now) {
    Optional<String> obstacle = obstacle(name);
    if (obstacle.isPresent()) {
      throw new NotSavedException(obstacle.get(), null);
    }
    Optional<byte[]> held = requireRevision(name, replaces);
    String revision = revisionOf(content);
    if (revision.equals(replaces)) {
      return new Saved(pathOf(name), revision, null);
    }
    Path file = at(name, Function.identity());
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".new");
    try {
      try {
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        write(draft, content, file);
        String earlier = held.isEmpty() ? null : keep(name, held.get(), file, now);
        // Other editors take no lock, so the last look comes as late as it can.
        requireRevision(name, replaces);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return new Saved(pathOf(name), revision, earlier);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
      throw new NotSavedException(
          pathOf(name)
              + " cannot be written: "
              + Objects.requireNonNullElse(reason, "the system refused"),
          e);
    }
  }

  private String keep(String name, byte[] content, Path file, Instant now) throws IOException {
    Path place = file.resolveSibling(EARLIER);
    if (Files.isSymbolicLink(place)) {
      throw new IOException(EARLIER + ", which keeps the earlier versions, is a symbolic link");
    }
    Files.createDirectories(place);
    String kept = STAMP.format(now) + "-" + name;
    write(place.resolve(kept), content, file);
    return Path.of(part, EARLIER, kept).toString();
  }

  /**
   * Makes a new file, which never follows a link, with the permissions of another if that exists.
   */
  private static void write(Path file, byte[] content, Path like) throws IOException {
    Files.write(
        file,
        content,
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.WRITE,
        StandardOpenOption.SYNC);
    if (hasPermissions(like) && Files.exists(like)) {
      Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(like));
    }
  }

  /** The administrator's account may write anywhere, so what nobody else may write counts too. */
  private static boolean isReadOnly(Path path) {
    try {
      return !Files.isWritable(path)
          || (hasPermissions(path)
              && !PosixFilePermissions.toString(Files.getPosixFilePermissions(path)).contains("w"));
    } catch (IOException e) {
      return true;
    }
  }

  private static boolean hasPermissions(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private <T> T at(String name, Function<Path, T> use) {
    Confinement confinement = new Confinement(folder);
    Path file = confinement.folder().resolve(pathOf(name));
    return confinement.read(() -> use.apply(Confinement.checked(file)));
  }

  private static Path checkedName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new InputException(
          "'"
              + name
              + "' cannot name a file here: it must end in .yaml, start with no dot, and hold no '/', '\\' or ':'");
    }
    return InputException.checking("the file's name", () -> Path.of(name));
  }
}
