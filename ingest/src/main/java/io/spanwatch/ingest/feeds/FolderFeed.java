package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.feeds.FolderProgress.Entry;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.TextHead;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Polls a folder, which works on network drives too, and never changes anything in it. A text file
 * is delivered up to its last whole line. When it grows it is read from the top again, so that its
 * header and the numbering of identical rows hold, but only the new lines are passed on.
 */
public final class FolderFeed extends Feed {
  private static final Pattern UNFINISHED =
      Pattern.compile("(?i).*(\\.(tmp|temp|part|partial|filepart|crdownload)|~)");

  /** A file that never rests is read after this many polls all the same. */
  private static final int POLLS_OF_UNREST = 10;

  /** Reading a large file again and again may take up one part in this many of the time. */
  private static final int REREAD_SHARE = 10;

  /** A recorder that writes in blocks leaves a cut line for as long as its next block takes. */
  private static final Duration REST_OF_A_GROWING_FILE = Duration.ofDays(1);

  private static final int DISK_BLOCK = 512;

  private final FeedSettings.Folder settings;
  private final Predicate<Target> known;
  private final PathMatcher names;
  private final FolderProgress progress;
  private final Map<String, Watch> watches = new HashMap<>();

  /** What has been seen of one file since the service started. */
  private static final class Watch {
    String stamp = "";
    Instant changed = Instant.EPOCH;
    Instant notBefore = Instant.EPOCH;
    int pollsOfUnrest;
    int deliveries;
    int refusals;

    /** The stamp at which its whole lines were dealt with, and at which all of it was refused. */
    String linesDone = "";

    String refused = "";
  }

  /** Refuses progress that a newer version wrote. */
  public FolderFeed(
      FeedSettings.Folder settings, Inlet inlet, Predicate<Target> known, Path stateFolder) {
    super(settings.path().toString(), inlet);
    this.settings = settings;
    this.known = known;
    names = FileSystems.getDefault().getPathMatcher("glob:" + settings.files());
    progress = new FolderProgress(stateFolder, settings);
  }

  @Override
  void run() {
    do {
      try {
        poll(Instant.now());
        working();
      } catch (IOException | RuntimeException e) {
        failing(causeOf(e));
      }
    } while (pause(settings.poll()));
  }

  /** One look at every file. A file that cannot be opened holds up no other. */
  void poll(Instant now) throws IOException {
    if (!Files.isDirectory(settings.path())) {
      throw new IOException("there is no folder " + settings.path());
    }
    Map<String, Entry> byFileKey = progress.byFileKey();
    Set<String> present = new HashSet<>();
    InputException unopened = null;
    long saved = System.nanoTime();
    try {
      for (Path file : Sources.filesIn(settings.path())) {
        if (!known.test(settings.target())) {
          throw new InputException(
              "no bridge lists "
                  + settings.target().describe()
                  + ", so its files wait until one does");
        }
        String name = settings.path().relativize(file).toString();
        if (names.matches(file.getFileName()) && !UNFINISHED.matcher(name).matches()) {
          present.add(name);
          try {
            look(file, name, byFileKey, now);
          } catch (IOException e) {
            unopened =
                Files.exists(file) ? InputException.unreadable(file.toString(), e) : unopened;
          }
        }
        if (!isOpen()) {
          return;
        }
        if (System.nanoTime() - saved > TimeUnit.SECONDS.toNanos(2)) {
          progress.save();
          saved = System.nanoTime();
        }
      }
      forgetAllBut(present);
    } finally {
      progress.save();
    }
    if (unopened != null) {
      throw unopened;
    }
  }

  /** Not while a file waits, as it may be a renamed one, nor when a drive has dropped out. */
  private void forgetAllBut(Set<String> present) {
    watches.keySet().retainAll(present);
    if (!present.isEmpty()
        && watches.values().stream().allMatch(watch -> watch.pollsOfUnrest == 0)) {
      progress.keepOnly(present);
    }
  }

  private void look(Path file, String name, Map<String, Entry> byFileKey, Instant now)
      throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    String stamp = attributes.size() + " " + attributes.lastModifiedTime();
    if (attributes.size() == 0 || progress.of(name).stamp().equals(stamp)) {
      return;
    }
    Watch watch = watches.computeIfAbsent(name, key -> new Watch());
    if (!stamp.equals(watch.stamp)) {
      watch.stamp = stamp;
      watch.changed = Collections.min(List.of(now, attributes.lastModifiedTime().toInstant()));
      if (++watch.pollsOfUnrest < POLLS_OF_UNREST) {
        return;
      }
    }
    boolean inBlocks = watch.deliveries > 1 || attributes.size() % DISK_BLOCK == 0;
    boolean rested =
        !now.isBefore(
            watch.changed.plus(inBlocks ? REST_OF_A_GROWING_FILE : settings.lastLineAfter()));
    if (now.isBefore(watch.notBefore)
        || stamp.equals(watch.refused)
        || (stamp.equals(watch.linesDone) && !rested)) {
      return;
    }
    watch.pollsOfUnrest = 0;
    String fileKey = Objects.toString(attributes.fileKey(), "");
    long began = System.nanoTime();
    Entry before = byFileKey.getOrDefault(fileKey, progress.of(name));
    send(new FileStart(file, attributes.size(), 0), fileKey, before, watch, rested)
        .ifPresent(entry -> progress.put(name, entry));
    // A growing file that is refused again and again would fill the log of rejects.
    Duration backOff = settings.poll().multipliedBy((1L << Math.min(10, watch.refusals)) - 1);
    watch.notBefore = now.plus(backOff).plusNanos(REREAD_SHARE * (System.nanoTime() - began));
  }

  private Optional<Entry> send(
      FileStart whole, String fileKey, Entry before, Watch watch, boolean rested)
      throws IOException {
    Path file = whole.path();
    // Opening it here tells a file that is locked for now from one that can never be read.
    whole.open().close();
    Optional<TextHead> text = headOf(whole);
    if (text.isEmpty() && !rested && !Sources.isPacked(whole)) {
      watch.linesDone = watch.stamp;
      return Optional.empty();
    }
    if (text.isEmpty()) {
      long checksum = whole.checksum();
      boolean known = before.bytes() == whole.sizeBytes() && before.checksum() == checksum;
      return outcome(
          known || deliver(settings.target(), Source.of(file)),
          watch,
          new Entry(watch.stamp, fileKey, whole.sizeBytes(), 0, checksum));
    }
    TextHead head = text.get();
    FileStart lines = new FileStart(file, whole.endOfWholeLines(head), 0);
    boolean finished = rested || whole.endsLikeJson(head);
    if (!finished && (!lines.holdsRecords(head) || FileStart.startsJsonDocument(head))) {
      watch.linesDone = watch.stamp;
      return Optional.empty();
    }
    long end = finished ? whole.sizeBytes() : lines.sizeBytes();
    // Measured before the delivery: if the file is replaced meanwhile, the next look notices.
    Entry after =
        new Entry(
            end == whole.sizeBytes() ? watch.stamp : "",
            fileKey,
            lines.sizeBytes(),
            lines.lineCount(head),
            lines.checksum());
    boolean grew =
        before.bytes() <= end
            && new FileStart(file, before.bytes(), 0).checksum() == before.checksum();
    boolean read =
        (grew && end == before.bytes())
            || deliver(settings.target(), new FileStart(file, end, grew ? before.lines() : 0));
    watch.deliveries =
        grew && before.bytes() > 0 ? watch.deliveries + (end > before.bytes() ? 1 : 0) : 1;
    watch.linesDone = watch.stamp;
    return outcome(read, watch, after);
  }

  /** A refusal is not stored, so a restart with better settings tries the file again. */
  private static Optional<Entry> outcome(boolean read, Watch watch, Entry entry) {
    watch.refused = read ? "" : watch.stamp;
    watch.refusals = read ? 0 : watch.refusals + 1;
    return read ? Optional.of(entry) : Optional.empty();
  }

  /** Empty for an archive, a workbook, and anything else that can only be read whole. */
  private static Optional<TextHead> headOf(Source source) {
    try {
      return Sources.isPacked(source)
          ? Optional.empty()
          : Optional.of(TextHead.of(source, Notation.DETECTED));
    } catch (InputException notText) {
      return Optional.empty();
    }
  }
}
