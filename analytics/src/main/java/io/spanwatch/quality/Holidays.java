package io.spanwatch.quality;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;

/** The two times of year at which trucks stay off the road for three days or more. */
final class Holidays {
  private Holidays() {}

  /** From 22 December to 6 January, and from Good Friday to Easter Monday. */
  static boolean includes(LocalDate day) {
    long afterEaster = day.toEpochDay() - easter(day.getYear()).toEpochDay();
    return (day.getMonthValue() == 12 && day.getDayOfMonth() >= 22)
        || day.getDayOfYear() <= 6
        || (afterEaster >= -2 && afterEaster <= 1);
  }

  /** Western Easter Sunday, by Gauss's rule as Lichtenberg (1997) gives it. */
  static LocalDate easter(int year) {
    int century = year / 100;
    int moonShift = 15 + (3 * century + 3) / 4 - (8 * century + 13) / 25;
    int seed = (19 * (year % 19) + moonShift) % 30;
    int fullMoonInMarch = 21 + seed - (seed + year % 19 / 11) / 29;
    return LocalDate.of(year, 3, 1)
        .plusDays(fullMoonInMarch - 1L)
        .with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
