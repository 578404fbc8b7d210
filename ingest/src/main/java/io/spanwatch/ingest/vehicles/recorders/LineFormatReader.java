package io.spanwatch.ingest.vehicles.recorders;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Lines;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.Intake;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.RejectRules;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.QualityLimits;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Recognises and reads the recorders' formats that have one record on each line. */
public final class LineFormatReader {
  private static final Set<VehicleFormat> TMG =
      EnumSet.range(VehicleFormat.TMG, VehicleFormat.TMG_2001);

  private final Source source;
  private final TextHead head;
  private final VehicleFormat format;
  private final LineFormat records;
  private final Draft draft = new Draft();
  private String written = "";
  private String station = "";

  public LineFormatReader(Source source, TextHead head, VehicleFormat format) {
    this.source = source;
    this.head = head;
    this.format = format;
    records = LineFormat.of(format);
  }

  /** The format that fits most of the first lines, if it fits a quarter of them. */
  public static Optional<VehicleFormat> recognise(TextHead head) {
    List<byte[]> lines =
        head.lines().stream()
            .limit(40)
            .map(line -> line.trim().isEmpty() ? "?" : line.stripTrailing())
            .map(line -> line.getBytes(StandardCharsets.UTF_8))
            .toList();
    VehicleFormat best = null;
    int bestScore = 0;
    for (VehicleFormat format : EnumSet.range(VehicleFormat.TMG, VehicleFormat.SIWIM)) {
      LineFormat candidate = LineFormat.of(format);
      int[] scores =
          lines.stream()
              .mapToInt(line -> fit(candidate, line))
              .filter(score -> score > 0)
              .toArray();
      if (4 * scores.length >= lines.size() && IntStream.of(scores).sum() > bestScore) {
        best = format;
        bestScore = IntStream.of(scores).sum();
      }
    }
    return Optional.ofNullable(best);
  }

  /** 1 for a line in the format's columns, and 2 if it also makes a possible vehicle. */
  private static int fit(LineFormat candidate, byte[] line) {
    Draft draft = new Draft();
    int score = 0;
    try {
      draft.clear();
      candidate.read(line, 0, line.length, draft);
      score = 1;
      if (draft.note == null) {
        RejectRules.axlesOf(draft, QualityLimits.DEFAULT);
      }
      return 2;
    } catch (RowFault fault) {
      return score;
    }
  }

  public Recognition read(Intake intake) {
    checkFirstLines();
    List<String> listed = intake.settings().stations();
    Set<String> stations = TMG.contains(format) ? stationsToTake(listed) : Set.of();
    long skipped = 0;
    try (Lines lines = new Lines(source, head)) {
      while (nextRecord(lines)) {
        try {
          parse(lines);
          if (stations.isEmpty() || stations.contains(station())) {
            intake.accept(draft, lines.number());
          } else if (listed.isEmpty()) {
            throw new RowFault(
                Reason.SITE,
                "the row is from station "
                    + RowFault.quoted(station())
                    + ", unlike the rest of the file");
          } else {
            skipped++;
          }
        } catch (RowFault fault) {
          intake.reject(null, source.name(), lines.number(), fault, lines.text());
        }
      }
    }
    if (skipped > 0) {
      intake.note(
          Words.count(skipped, "record")
              + " of other stations "
              + (skipped == 1 ? "is" : "are")
              + " skipped.");
    }
    return intake.recognition(
        format, head.encoding().name(), Notation.DETECTED, records.columns(), List.of());
  }

  /** A format that was set, not recognised, may fit nothing. That gets one message. */
  private void checkFirstLines() {
    InputException first = null;
    try (Lines lines = new Lines(source, head)) {
      for (int tried = 0; tried < 100 && nextRecord(lines); tried++) {
        try {
          parse(lines);
          return;
        } catch (RowFault fault) {
          first =
              first != null
                  ? first
                  : InputException.at(
                      source.name(),
                      lines.number(),
                      "not in the format " + format + ": " + fault.getMessage());
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }

  /** A state's file holds many stations, whose traffic must not be added up on one bridge. */
  private Set<String> stationsToTake(List<String> listed) {
    Map<String, Long> counts = new TreeMap<>();
    long total = 0;
    try (Lines lines = new Lines(source, head)) {
      while (nextRecord(lines) && counts.size() < 10_000) {
        if (isReadable(lines)) {
          counts.merge(station(), 1L, Long::sum);
          total++;
        }
      }
    }
    String found = Words.some(counts.keySet().stream().map(RowFault::quoted).toList());
    if (!listed.isEmpty()) {
      Set<String> wanted =
          listed.stream().map(LineFormatReader::unpadded).collect(Collectors.toSet());
      if (Collections.disjoint(wanted, counts.keySet())) {
        throw new InputException(
            source.name() + ": holds none of the site's stations " + listed + ", but " + found);
      }
      return wanted;
    }
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      // A stray id among a hundred others is a damaged line.
      if (count.getValue() >= 0.99 * total) {
        return Set.of(count.getKey());
      }
    }
    throw new InputException(
        source.name()
            + ": holds several stations ("
            + found
            + "); list this site's in 'stations:' in its settings");
  }

  private boolean isReadable(Lines lines) {
    try {
      parse(lines);
      return true;
    } catch (RowFault fault) {
      return false;
    }
  }

  private String station() {
    String current = Objects.requireNonNullElse(records.station(), "");
    if (!current.equals(written)) {
      written = current;
      station = unpadded(current);
    }
    return station;
  }

  private static String unpadded(String id) {
    return id.strip().replaceFirst("^0+(?=.)", "").toUpperCase(Locale.ROOT);
  }

  private void parse(Lines lines) {
    draft.clear();
    records.read(lines.bytes(), lines.start(), lines.trimmedEnd(), draft);
  }

  private static boolean nextRecord(Lines lines) {
    while (lines.next()) {
      if (lines.trimmedEnd() > lines.start() && !lines.isRemark()) {
        return true;
      }
    }
    return false;
  }
}
