package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the MQTT messages for a site or a sensor that no bridge lists yet, a file for each, and
 * delivers them in their order once one does. Leaving them with the broker instead would hold up
 * the messages of every other site.
 */
public final class WaitingMessages extends Feed {
  /**
   * Each site or sensor may fill a fifth of the room, so that one mistyped topic cannot take all.
   */
  private static final int SHARES = 5;

  private static final long ROOM_BYTES = 1_000_000_000;

  /** A small file still takes a block of the disk. */
  private static final long LEAST_BYTES = 4_000;

  private static final Logger LOG = LoggerFactory.getLogger(WaitingMessages.class);

  private record Kept(Path file, long bytes) {}

  /** One target's messages, oldest first. */
  private static final class Line {
    final Deque<Kept> messages = new ArrayDeque<>();
    long bytes;
  }

  private final Path folder;
  private final Predicate<Target> known;
  private final Runnable requireRoom;
  private final long roomBytes;
  private final Map<Target, Line> lines = new LinkedHashMap<>();
  private long nextNumber;
  private long turnedAway;

  /**
   * Takes over what an earlier run left in the folder.
   *
   * @param requireRoom throws while nothing should be written, as when the disk is nearly full
   */
  public WaitingMessages(Path folder, Inlet inlet, Predicate<Target> known, Runnable requireRoom) {
    this(folder, inlet, known, requireRoom, ROOM_BYTES);
  }

  WaitingMessages(
      Path folder, Inlet inlet, Predicate<Target> known, Runnable requireRoom, long roomBytes) {
    super("of kept MQTT messages", inlet);
    this.folder = folder;
    this.known = known;
    this.requireRoom = requireRoom;
    this.roomBytes = roomBytes;
    try {
      load();
    } catch (IOException e) {
      throw InputException.unreadable(folder.toString(), e);
    }
    working();
  }

  /**
   * Stores a message if it has to wait. If it returns false, the caller delivers the message, which
   * for an unknown target makes it a reject.
   *
   * @throws UncheckedIOException when it should be tried again later
   */
  synchronized boolean keeps(Target target, Source message) {
    boolean listed = known.test(target);
    // Samples that overtook older ones could have those dropped as late.
    boolean behindOthers = target.kind() == Target.Kind.SAMPLES && lines.containsKey(target);
    if (listed ? !behindOthers : !target.couldBeListed()) {
      return false;
    }
    long bytes = Math.max(LEAST_BYTES, message.sizeBytes());
    long own = lines.containsKey(target) ? lineOf(target).bytes : 0;
    long all = lines.values().stream().mapToLong(line -> line.bytes).sum();
    if (own + bytes > roomBytes / SHARES || all + bytes > roomBytes) {
      if (listed) {
        throw new UncheckedIOException(
            new IOException(
                "older messages for " + target.describe() + " are still being counted"));
      }
      turnedAway++;
      return false;
    }
    requireRoom.run();
    // A name from a topic must not choose a path, and some file systems ignore its case.
    String name =
        UUID.nameUUIDFromBytes(target.describe().getBytes(StandardCharsets.UTF_8)).toString();
    Path file = folder.resolve(name).resolve(Words.format("%018d", nextNumber++));
    try {
      new WaitingFile(target, message).write(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (own == 0 && !listed) {
      LOG.warn(
          "No bridge lists {}; its MQTT messages are kept in {}",
          target.describe(),
          file.getParent());
    }
    add(target, new Kept(file, bytes));
    return true;
  }

  /** Returns sentences for the status of the service. */
  public synchronized List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!lines.isEmpty()) {
      notes.add(
          "Kept until a bridge lists the site or sensor, and not counted yet: "
              + Words.count(count(), "MQTT message")
              + " for "
              + Words.some(lines.keySet().stream().map(Target::describe).toList())
              + ".");
    }
    if (turnedAway > 0) {
      notes.add(
          "The room for MQTT messages that no bridge lists was full, so "
              + Words.count(turnedAway, "message")
              + " had to be rejected since the start.");
    }
    return notes;
  }

  public synchronized int count() {
    return lines.values().stream().mapToInt(line -> line.messages.size()).sum();
  }

  @Override
  void run() {
    do {
      try {
        release();
        working();
      } catch (IOException | RuntimeException e) {
        failing(causeOf(e));
      }
    } while (pause(Duration.ofMillis(500)));
  }

  /** A file is deleted only after its inlet, so a crash can only cause a repeat. */
  void release() throws IOException {
    for (Optional<Target> next = listedTarget();
        next.isPresent() && isOpen();
        next = listedTarget()) {
      Path file = oldest(next.get());
      // An operator may have deleted the messages of a mistyped topic.
      if (Files.exists(file)) {
        deliver(next.get(), WaitingFile.read(file).source());
        Files.delete(file);
      }
      removeOldest(next.get());
    }
    forgetDeleted();
  }

  private synchronized Optional<Target> listedTarget() {
    return lines.keySet().stream().filter(known).findFirst();
  }

  private synchronized Path oldest(Target target) {
    return lineOf(target).messages.getFirst().file;
  }

  private synchronized void removeOldest(Target target) {
    Line line = lineOf(target);
    line.bytes -= line.messages.removeFirst().bytes;
    if (line.messages.isEmpty()) {
      lines.remove(target);
    }
  }

  private synchronized void forgetDeleted() {
    for (Target target : List.copyOf(lines.keySet())) {
      while (lines.containsKey(target) && Files.notExists(oldest(target))) {
        removeOldest(target);
      }
    }
  }

  private void add(Target target, Kept message) {
    lineOf(target).messages.add(message);
    lineOf(target).bytes += message.bytes;
  }

  private Line lineOf(Target target) {
    return lines.computeIfAbsent(target, first -> new Line());
  }

  private void load() throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    Map<Path, Target> targets = new HashMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file :
          all.filter(one -> one.getFileName().toString().matches("\\d{18}")).sorted().toList()) {
        Target target = targets.get(file.getParent());
        if (target == null) {
          target = WaitingFile.read(file).target();
          targets.put(file.getParent(), target);
        }
        add(target, new Kept(file, Math.max(LEAST_BYTES, Files.size(file))));
        nextNumber = Math.max(nextNumber, Long.parseLong(file.getFileName().toString()) + 1);
      }
    }
  }
}
