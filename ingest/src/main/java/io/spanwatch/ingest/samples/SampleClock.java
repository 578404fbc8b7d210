package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.LocalClock;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.sensors.SampleBlock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the first cell of a table's rows as microseconds since 1970. */
final class SampleClock {
  static final long NO_TIME = Long.MIN_VALUE;
  static final String WHERE = "on the sensor in the bridge file";

  private static final Pattern SECONDS = Pattern.compile("(.*[_(\\[/])?(s|secs?|seconds)[)\\]]?");
  private static final Pattern MILLISECONDS =
      Pattern.compile("(.*[_(\\[/])?(ms|milliseconds)[)\\]]?");
  private static final Pattern NO_UNIT =
      Pattern.compile("#?(t|.*time|.*timestamp|date|elapsed)?(\\(-\\))?");

  /** Larger numbers are Unix times, and with no unit those from 20,000 are spreadsheets' dates. */
  private static final double UNIX_S = 6e8;

  private final String source;
  private final String heading;
  private final TimeParser parser;
  private final DecimalMark mark;
  private final @Nullable LocalClock local;
  private final @Nullable Instant start;
  private boolean settled;

  /** 0 where the times are dates. */
  private double usPerUnit;

  private long originUs;
  private boolean fromStart;
  private boolean coarse;

  SampleClock(
      String source,
      String heading,
      Notation notation,
      @Nullable ZoneId zone,
      @Nullable Instant start) {
    this.source = source;
    this.heading = SampleHeader.plain(heading);
    this.parser = new TimeParser(notation);
    this.mark = notation.decimalMark();
    this.local = zone == null ? null : new LocalClock(zone);
    this.start = start;
  }

  /** Whether the last time had no fraction of a second, so that many rows may share it. */
  boolean isCoarse() {
    return coarse;
  }

  boolean countsFromStart() {
    return fromStart;
  }

  long read(Row row) {
    if (!settled) {
      settle(row);
    }
    if (usPerUnit > 0) {
      double count = mark.parse(row, 0);
      coarse = count * usPerUnit % 1e6 == 0;
      return Math.abs(count) < 1e13 ? originUs + Math.round(count * usPerUnit) : NO_TIME;
    }
    if (!parser.parse(row, 0)) {
      return NO_TIME;
    }
    settled = true;
    coarse = parser.resolutionMs() >= 1_000 || (parser.isSerial() && parser.localMs() % 1_000 == 0);
    if (parser.hasOffset()) {
      return parser.epochMs() * 1_000 + parser.nanoOfMilli() / 1_000;
    }
    if (local == null) {
      throw InputException.at(
          source,
          row.line(),
          "'" + row.text(0) + "' has no offset; set 'timezone:' in the bridge file or " + WHERE);
    }
    return local.toEpochMs(parser.localMs()) * 1_000 + parser.nanoOfMilli() / 1_000;
  }

  private void settle(Row row) {
    double count = mark.parse(row, 0);
    if (Double.isNaN(count)) {
      return;
    }
    settled = true;
    double unitUs = MILLISECONDS.matcher(heading).matches() ? 1e3 : 1e6;
    boolean stated = unitUs == 1e3 || SECONDS.matcher(heading).matches();
    if (count * unitUs >= UNIX_S * 1e6) {
      usPerUnit = count < 4e9 ? 1e6 : count < 4e12 ? 1e3 : 0;
    } else if (!stated
        && !NO_UNIT.matcher(heading).matches()
        && (start != null || count < 20_000)) {
      throw InputException.at(
          source,
          row.line(),
          "the first column, '"
              + heading
              + "', must hold the time: timestamps, or a count under a name such as time_s or time_ms");
    } else if (stated || start != null || count < 20_000) {
      if (start == null) {
        throw InputException.at(
            source,
            row.line(),
            "the times count seconds, and their start is unknown; give --start, a line '# start: 2024-05-01T10:00:00Z' above the header, or 'start:' "
                + WHERE);
      }
      usPerUnit = unitUs;
      originUs = SampleBlock.microsOf(start);
      fromStart = true;
    }
  }
}
