package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.checks.Require;
import io.spanwatch.inspection.InspectionResult;
import io.spanwatch.ledger.Hours;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An inspection that is tried out, and not recorded.
 *
 * @param section an id, or {@code all}
 * @param result null where nothing is found
 * @param date null for the date of the assessment
 */
public record TrialInspection(
    @Nullable String section,
    @Nullable String method,
    @Nullable String result,
    @Nullable Double depthMm,
    @Nullable LocalDate date) {

  /**
   * Null where nothing is given. Throws {@link IllegalArgumentException} for an inspection that
   * cannot take place on this bridge.
   */
  public @Nullable FieldEntry entry(Bridge bridge, Instant asOf) {
    if (Stream.of(section, method, result, depthMm, date).allMatch(Objects::isNull)) {
      return null;
    }
    if (section == null || method == null) {
      throw new IllegalArgumentException("an inspection to try needs its section and its method");
    }
    LocalDate first = bridge.dateAt(asOf);
    int years = bridge.lastForecastYear(Hours.yearsBetween(bridge.startOf(bridge.opened()), asOf));
    LocalDate last = bridge.opened().plusYears(years).minusDays(1);
    LocalDate day = date == null ? first : date;
    Require.that(
        date == null || !(day.isBefore(first) || day.isAfter(last)),
        "the date of an inspection to try must be from " + first + " to " + last);
    return FieldEntry.at(
            bridge, List.of(section), "what-if", FieldEntry.Kind.INSPECTION, day, null, "", null)
        .finding(method, result == null ? InspectionResult.NO_CRACK.toString() : result, depthMm)
        .checkedFor(bridge, bridge.startOf(day));
  }
}
