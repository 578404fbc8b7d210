package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.FormatException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.slf4j.LoggerFactory;

/**
 * A message on disk: a version, its target and its name, and then its bytes.
 *
 * @param source named as it was when it arrived
 */
record WaitingFile(Target target, Source source) {
  private static final int VERSION = 1;

  /** Returns once the file would outlast a power cut. It appears whole or not at all. */
  void write(Path file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes);
        InputStream payload = source.open()) {
      out.writeInt(VERSION);
      out.writeUTF(target.kind().name());
      out.writeUTF(target.id());
      out.writeUTF(source.name().substring(0, Math.min(source.name().length(), 1_000)));
      payload.transferTo(out);
    }
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      flush(folder.resolve(".."));
    }
    Path draft = folder.resolve("draft");
    Files.write(
        draft,
        bytes.toByteArray(),
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.WRITE,
        StandardOpenOption.SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    flush(folder);
  }

  /** Refuses a file that is damaged or from a newer release, and names it. */
  static WaitingFile read(Path file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      FormatException.requireVersion(in.readInt(), VERSION);
      Target target = new Target(Target.Kind.valueOf(in.readUTF()), in.readUTF());
      return new WaitingFile(target, Source.of(in.readUTF(), in.readAllBytes()));
    } catch (EOFException | UTFDataFormatException | FormatException | IllegalArgumentException e) {
      throw new InputException(
          file
              + ": a kept message that is damaged or from a newer release; move it away to go on without it",
          e);
    }
  }

  private static void flush(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException e) {
      LoggerFactory.getLogger(WaitingFile.class).debug("This file system cannot flush a folder", e);
    }
  }
}
