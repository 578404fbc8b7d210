package io.spanwatch.ingest.vehicles.recorders;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.sites.VehicleFormat;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a fixed-width format keeps its fields. Columns count from 1.
 *
 * @param positions the fields before the axles
 * @param load the first axle's load
 * @param spacing the spacing behind it
 * @param stride the columns from one axle to the next
 * @param longest the longest line
 */
record FixedLayout(
    VehicleFormat format,
    Map<Field, Span> positions,
    Span load,
    Span spacing,
    int stride,
    int longest) {
  /** The first and the last column of a field. */
  record Span(int first, int last, @Nullable Unit unit) {
    double factor() {
      return unit == null ? 1 : unit.factor();
    }
  }

  private static final int ANY_LENGTH = Integer.MAX_VALUE;

  static FixedLayout of(VehicleFormat format) {
    return switch (format) {
      case TMG ->
          tmg(format, 15)
              .at(Field.GROSS_WEIGHT, 27, 32, Unit.POUND)
              .at(Field.AXLE_COUNT, 33, 34)
              .axles(
                  new Span(35, 39, Unit.POUND),
                  new Span(40, 43, Unit.TENTH_OF_A_FOOT),
                  9,
                  ANY_LENGTH);
      case TMG_2001 ->
          tmg(format, 13)
              .at(Field.GROSS_WEIGHT, 25, 28, Unit.HUNDRED_KILOGRAMS)
              .at(Field.AXLE_COUNT, 29, 30)
              .axles(hundredKg(31), new Span(34, 36, Unit.DECIMETRE), 6, ANY_LENGTH);
      case CASTOR ->
          castor(format, 10, 29).axles(hundredKg(35), new Span(38, 39, Unit.DECIMETRE), 5, 77);
      case BEDIT ->
          castor(format, 10, 30).axles(hundredKg(36), new Span(39, 41, Unit.DECIMETRE), 6, 152);
      case DITIS ->
          castor(format, 12, 32).axles(hundredKg(38), new Span(44, 46, Unit.DECIMETRE), 9, 214);
      case MON ->
          new Builder(format)
              .at(Field.DAY, 10, 11)
              .at(Field.MONTH, 12, 13)
              .at(Field.YEAR, 14, 17)
              .at(Field.HOUR, 18, 19)
              .at(Field.MINUTE, 20, 21)
              .at(Field.MILLISECOND, 22, 26)
              .at(Field.AXLE_COUNT, 27, 28)
              .at(Field.GROSS_WEIGHT, 31, 36, Unit.KILOGRAM)
              .at(Field.SPEED, 37, 39, Unit.KILOMETRES_PER_HOUR)
              .at(Field.LANE, 45, 45)
              .at(Field.DIRECTION, 46, 46)
              .axles(
                  new Span(51, 55, Unit.KILOGRAM),
                  new Span(56, 60, Unit.MILLIMETRE),
                  10,
                  ANY_LENGTH);
      default -> throw new IllegalArgumentException(format + " has no fixed columns");
    };
  }

  boolean isTmg() {
    return format == VehicleFormat.TMG || format == VehicleFormat.TMG_2001;
  }

  /** BeDIT and MON count directions from 0; all are reported from 1. */
  int directionShift() {
    return format == VehicleFormat.BEDIT || format == VehicleFormat.MON ? 1 : 0;
  }

  private static Builder tmg(VehicleFormat format, int yearEnd) {
    return new Builder(format)
        .at(Field.DIRECTION, 10, 10)
        .at(Field.LANE, 11, 11)
        .at(Field.YEAR, 12, yearEnd)
        .at(Field.MONTH, yearEnd + 1, yearEnd + 2)
        .at(Field.DAY, yearEnd + 3, yearEnd + 4)
        .at(Field.HOUR, yearEnd + 5, yearEnd + 6);
  }

  /** CASTOR and its two extensions differ in the widths of the year and the axle count. */
  private static Builder castor(VehicleFormat format, int yearEnd, int countEnd) {
    return new Builder(format)
        .at(Field.DAY, 5, 6)
        .at(Field.MONTH, 7, 8)
        .at(Field.YEAR, 9, yearEnd)
        .at(Field.HOUR, yearEnd + 1, yearEnd + 2)
        .at(Field.MINUTE, yearEnd + 3, yearEnd + 4)
        .at(Field.SECOND, yearEnd + 5, yearEnd + 6)
        .at(Field.HUNDREDTHS, yearEnd + 7, yearEnd + 8)
        .at(Field.SPEED, yearEnd + 9, yearEnd + 11, Unit.DECIMETRES_PER_SECOND)
        .at(Field.GROSS_WEIGHT, yearEnd + 12, yearEnd + 15, Unit.HUNDRED_KILOGRAMS)
        .at(Field.AXLE_COUNT, yearEnd + 19, countEnd)
        .at(Field.DIRECTION, countEnd + 1, countEnd + 1)
        .at(Field.LANE, countEnd + 2, countEnd + 2);
  }

  private static Span hundredKg(int first) {
    return new Span(first, first + 2, Unit.HUNDRED_KILOGRAMS);
  }

  private static final class Builder {
    private final VehicleFormat format;
    private final Map<Field, Span> positions = new EnumMap<>(Field.class);

    Builder(VehicleFormat format) {
      this.format = format;
    }

    Builder at(Field field, int first, int last) {
      return at(field, first, last, null);
    }

    Builder at(Field field, int first, int last, @Nullable Unit unit) {
      positions.put(field, new Span(first, last, unit));
      return this;
    }

    FixedLayout axles(Span load, Span spacing, int stride, int longest) {
      return new FixedLayout(format, positions, load, spacing, stride, longest);
    }
  }
}
