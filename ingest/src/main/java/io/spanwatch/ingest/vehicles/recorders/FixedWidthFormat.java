package io.spanwatch.ingest.vehicles.recorders;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.ingest.vehicles.recorders.FixedLayout.Span;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.QualityLimits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Right-aligned whole numbers that touch. A value too wide for its field shows as asterisks, or
 * pushes the rest of the line out of its columns; either rejects the row.
 */
final class FixedWidthFormat implements LineFormat {
  private static final int BLANK = -1;

  private final FixedLayout layout;
  private final TimeParser time = new TimeParser(Notation.DETECTED);
  private final int stepMs;
  private byte[] bytes = new byte[0];
  private int start;
  private int length;

  FixedWidthFormat(FixedLayout layout) {
    this.layout = layout;
    int fineMs = layout.positions().containsKey(Field.HUNDREDTHS) ? 10 : 1;
    stepMs = layout.isTmg() ? 3_600_000 : fineMs;
  }

  @Override
  public void read(byte[] line, int from, int end, Draft into) {
    bytes = line;
    start = from;
    length = end - from;
    if (layout.isTmg() && bytes[start] != 'W' && bytes[start] != 'w') {
      throw new RowFault(Reason.MALFORMED, "not a TMG weight record, which starts with W");
    }
    into.note = layout.isTmg() ? hourNote() : null;
    if (into.note == null) {
      checkLength();
    }
    readTime();
    into.time(time);
    if (into.note != null) {
      return;
    }
    into.lane = required(Field.LANE);
    into.direction = required(Field.DIRECTION) + layout.directionShift();
    if (!layout.isTmg() && into.direction != 1 && into.direction != 2) {
      throw new RowFault(
          Reason.LANE,
          "the direction code "
              + required(Field.DIRECTION)
              + " does not exist in "
              + layout.format());
    }
    into.statedAxles = required(Field.AXLE_COUNT);
    into.statedGrossKn = quantity(layout.positions().get(Field.GROSS_WEIGHT), 0);
    double speedKmh = quantity(layout.positions().get(Field.SPEED), 0);
    into.speedKmh = speedKmh > 0 ? speedKmh : Double.NaN;
    for (int shift = 0; layout.load().last() + shift <= length; shift += layout.stride()) {
      if (into.slots == Draft.SLOTS) {
        throw new RowFault(
            Reason.AXLE_COUNT, "more axles than the limit of " + QualityLimits.MOST_AXLES);
      }
      into.loadsKn[into.slots] = quantity(layout.load(), shift);
      into.spacingsM[into.slots++] = quantity(layout.spacing(), shift);
    }
  }

  @Override
  public @Nullable String station() {
    return layout.isTmg() ? new String(bytes, start + 3, 6, StandardCharsets.ISO_8859_1) : null;
  }

  @Override
  public List<Recognition.Column> columns() {
    Map<Field, Span> all = new EnumMap<>(layout.positions());
    all.put(Field.AXLE_LOADS, layout.load());
    all.put(Field.AXLE_SPACINGS, layout.spacing());
    List<Recognition.Column> columns = new ArrayList<>();
    all.forEach(
        (field, span) ->
            columns.add(
                new Recognition.Column(
                    span.first()
                        + (span.last() > span.first() ? "-" + span.last() : "")
                        + (field.isPerAxle() ? ", every " + layout.stride() : ""),
                    field,
                    span.unit())));
    return columns;
  }

  /** The class follows the hour. The guide of 2001 writes -1 and 0 for the later m and d. */
  private @Nullable HourNote hourNote() {
    int at = Objects.requireNonNull(layout.positions().get(Field.HOUR)).last();
    if (length <= at) {
      return null;
    }
    String code =
        new String(bytes, start + at, Math.min(2, length - at), StandardCharsets.ISO_8859_1)
            .strip();
    if (layout.format() == VehicleFormat.TMG_2001
        && (code.equals("-1") || code.equals("0") || code.equals("00"))) {
      boolean weighed = length >= layout.load().last() && quantity(layout.load(), 0) > 0;
      return weighed ? null : TmgPipeFormat.hourNote(code.equals("-1") ? "m" : "d");
    }
    return TmgPipeFormat.hourNote(code);
  }

  /** A line ends where a field does, and all of an axle's fields but the spacing are alike wide. */
  private void checkLength() {
    if (length < layout.load().last()) {
      throw new RowFault(
          Reason.MALFORMED,
          "the line has "
              + Words.count(length, "character")
              + ", too few for "
              + layout.format()
              + "; it may be truncated");
    }
    int past = (length - layout.load().last()) % layout.stride();
    boolean aligned =
        past == 0
            || past == layout.spacing().last() - layout.load().last()
            || past == layout.spacing().first() - 1 - layout.load().last();
    if (length > layout.longest() || !aligned) {
      throw new RowFault(
          Reason.OVERFLOW,
          "the line's "
              + length
              + " characters do not fit the columns of "
              + layout.format()
              + "; a field has overflowed, or the line is truncated");
    }
  }

  private void readTime() {
    int ms =
        optional(Field.SECOND) * 1000
            + optional(Field.HUNDREDTHS) * 10
            + optional(Field.MILLISECOND);
    int year = required(Field.YEAR);
    if (!time.of(
        year,
        required(Field.MONTH),
        required(Field.DAY),
        required(Field.HOUR),
        optional(Field.MINUTE),
        ms,
        stepMs)) {
      throw new RowFault(
          Reason.TIME,
          "there is no such time: year %d, month %d, day %d, hour %d, minute %d, second %d"
              .formatted(
                  year,
                  required(Field.MONTH),
                  required(Field.DAY),
                  required(Field.HOUR),
                  optional(Field.MINUTE),
                  ms / 1000));
    }
  }

  private int optional(Field field) {
    return layout.positions().containsKey(field) ? required(field) : 0;
  }

  private int required(Field field) {
    Span span = Objects.requireNonNull(layout.positions().get(field));
    int value = number(span.first(), span.last());
    if (value == BLANK) {
      throw new RowFault(
          Reason.MALFORMED, "the " + field + " in column " + span.last() + " is blank");
    }
    return value;
  }

  private double quantity(@Nullable Span span, int shift) {
    if (span == null || span.last() + shift > length) {
      return Double.NaN;
    }
    int value = number(span.first() + shift, span.last() + shift);
    return value == BLANK ? Double.NaN : value * span.factor();
  }

  private int number(int first, int last) {
    int at = start + first - 1;
    int end = start + last;
    while (at < end && bytes[at] == ' ') {
      at++;
    }
    int value = at == end ? BLANK : 0;
    for (; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        String text =
            new String(bytes, start + first - 1, last - first + 1, StandardCharsets.ISO_8859_1);
        boolean overflow = text.matches(".*[*#].*|[ \\d]+");
        throw new RowFault(
            overflow ? Reason.OVERFLOW : Reason.MALFORMED,
            "columns "
                + first
                + "-"
                + last
                + " hold "
                + RowFault.quoted(text)
                + (overflow ? "; a field has overflowed" : "; expected a whole number"));
      }
      value = value * 10 + digit;
    }
    return value;
  }
}
