package io.spanwatch.bridge;

import io.spanwatch.text.Words;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.SiteCorrections.Exclusion;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One channel of a logger. Its samples are kept in the unit in which they come.
 *
 * @param gauge null unless its kind is strain
 */
public record Sensor(
    String id,
    Kind kind,
    String unit,
    Logging logging,
    Limits limits,
    @Nullable Gauge gauge,
    Review review) {

  /** What a sensor measures. Only strain is counted in cycles. */
  public enum Kind {
    STRAIN,
    TEMPERATURE,
    ACCELERATION,
    DISPLACEMENT,
    OTHER;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /**
   * How its files are written. Null leaves a matter to the file.
   *
   * @param timezone of times that have no offset
   * @param start of times that are given in seconds
   * @param missingValues what the logger writes in place of a sample
   */
  public record Logging(
      String column,
      @Nullable ZoneId timezone,
      @Nullable Instant start,
      @Nullable Boolean dayFirst,
      @Nullable Boolean decimalComma,
      List<Double> missingValues,
      Mapping mapping) {}

  /**
   * How to read a table that does not explain itself. The text form names every value and is
   * stable.
   *
   * @param timeColumns the columns' names by the part of the time that they hold
   * @param timeUnit of a time that is a count
   * @param rateHz of a file that has no times
   * @param header the columns' names in a file that has none
   */
  public record Mapping(
      Map<String, String> timeColumns,
      @Nullable String timeUnit,
      @Nullable Double rateHz,
      @Nullable String datePattern,
      List<String> header,
      @Nullable Character delimiter,
      @Nullable String encoding) {
    public static final Mapping NONE =
        new Mapping(Map.of(), null, null, null, List.of(), null, null);

    @Override
    public String toString() {
      return "times "
          + new TreeMap<>(timeColumns)
          + " in "
          + timeUnit
          + " at "
          + rateHz
          + " as "
          + datePattern
          + ", header "
          + header
          + ", delimiter "
          + delimiter
          + ", encoding "
          + encoding;
    }
  }

  /**
   * What a healthy sensor stays within. Values are in the sensor's unit, and an infinite one is no
   * limit.
   *
   * @param least a sample at or below it is saturated
   * @param most a sample at or above it is saturated
   * @param maxGapS the longest time between two samples that still counts as recorded
   * @param reorderS how long the service holds a block for an earlier one
   */
  public record Limits(
      double least,
      double most,
      double stuckAfterS,
      double silentAfterS,
      double maxGapS,
      double reorderS,
      double alertBelow,
      double alertAbove) {}

  /**
   * What the engineer has decided about its record. It applies to all that is stored, and changes
   * none of it. The text form names every value and is stable.
   */
  public record Review(List<Exclusion> exclusions, List<Confirmation> confirmations) {
    public static final Review NONE = new Review(List.of(), List.of());

    @Override
    public String toString() {
      return "exclusions " + exclusions + ", confirmations " + confirmations;
    }
  }

  /** The same sensor under another id. */
  public Sensor named(String name) {
    return new Sensor(name, kind, unit, logging, limits, gauge, review);
  }

  /** What a sample is multiplied by to be shown: a gauge is shown in MPa. */
  public double shownPerUnit() {
    return gauge == null ? 1 : gauge.mpaPerUnit();
  }

  public String shownUnit() {
    return gauge == null ? unit : "MPa";
  }
}
