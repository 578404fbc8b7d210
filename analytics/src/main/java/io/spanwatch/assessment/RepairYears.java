package io.spanwatch.assessment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The calendar years of the next repair at the two ends of the yearly damage's interval.
 *
 * @param earliest null where even the high end calls for no repair within the forecast
 * @param latest null where the low end calls for none
 */
public record RepairYears(@Nullable Integer earliest, @Nullable Integer latest) {

  /** From the first to the last of these years, where null is later than any. */
  static RepairYears spanning(@Nullable Integer... years) {
    Arrays.sort(years, Comparator.nullsLast(Comparator.<Integer>naturalOrder()));
    return new RepairYears(years[0], years[years.length - 1]);
  }

  /** Those of whichever section comes first. */
  static RepairYears firstOf(List<RepairYears> sections) {
    return new RepairYears(
        first(sections, RepairYears::earliest), first(sections, RepairYears::latest));
  }

  private static @Nullable Integer first(
      List<RepairYears> all, Function<RepairYears, @Nullable Integer> year) {
    return all.stream().map(year).filter(Objects::nonNull).min(Integer::compare).orElse(null);
  }
}
