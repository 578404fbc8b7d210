package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.quality.SiteFaults;
import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.YearlyMaximum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The yearly maxima that the measured traffic gives a bridge's strength checks.
 *
 * @param days the latest UTC days on which every site was well monitored, up to a year of them
 * @param daysLeftOut the days among them that were monitored, but not well, or on which a lane was
 *     unsound
 * @param maxima one for each check; none until there are enough days
 */
public record Peaks(int days, int daysLeftOut, List<YearlyMaximum> maxima) {
  static final Peaks NONE = new Peaks(0, 0, List.of());

  /** Ten years of poor days end the search for good ones. */
  private static final int MOST_DAYS_LEFT_OUT = 3_650;

  /** From the days that end by {@code endHour}. */
  static Peaks survey(Bridge bridge, TallyStore tallies, int endHour) {
    List<StrengthCheck> checks = bridge.risks().checks();
    if (checks.isEmpty()) {
      return NONE;
    }
    OverloadSettings settings = bridge.risks().settings();
    List<SiteLedger> sites =
        bridge.siteIds().stream().map(id -> SiteLedger.in(tallies, id)).toList();
    List<Integer> days = new ArrayList<>();
    List<SiteFaults> faults = sites.stream().map(SiteFaults::of).toList();
    List<Integer> unsound = new ArrayList<>();
    int leftOut = 0;
    int hours = 0;
    OptionalInt hour = lastMonitoredBefore(sites, Hours.startOfDay(endHour));
    while (hour.isPresent()
        && days.size() < OverloadSettings.MOST_DAYS
        && leftOut < MOST_DAYS_LEFT_OUT) {
      int start = Hours.startOfDay(hour.getAsInt());
      int fewest =
          sites.stream()
              .mapToInt(site -> site.monitored().between(start, start + 24))
              .min()
              .orElseThrow();
      if (faults.stream().anyMatch(site -> site.isUnsound(start / 24))) {
        unsound.add(start / 24);
        leftOut++;
      } else if (fewest >= settings.minHoursPerDay()) {
        days.add(start / 24);
        hours += fewest;
      } else {
        leftOut++;
      }
      hour = lastMonitoredBefore(sites, start);
    }
    if (days.size() < settings.minDays()) {
      return new Peaks(days.size(), leftOut, List.of());
    }
    double[][] soundMaxima = dailyMaxima(checks, sites, days);
    double[][] unsoundMaxima = dailyMaxima(checks, sites, unsound);
    double daysPerYear = (double) Hours.PER_YEAR * days.size() / hours;
    return new Peaks(
        days.size(),
        leftOut,
        IntStream.range(0, checks.size())
            .mapToObj(i -> fit(soundMaxima[i], unsoundMaxima[i], daysPerYear))
            .toList());
  }

  /** An unsound day joins the fit only where that makes it heavier. */
  private static YearlyMaximum fit(double[] sound, double[] unsound, double daysPerYear) {
    YearlyMaximum plain = YearlyMaximum.fit(sound, daysPerYear);
    YearlyMaximum joined =
        YearlyMaximum.fit(
            DoubleStream.concat(
                    Arrays.stream(sound),
                    Arrays.stream(unsound).filter(seen -> seen > plain.largestSeen()))
                .toArray(),
            daysPerYear);
    return joined.distribution().mean() > plain.distribution().mean() ? joined : plain;
  }

  /** Null where the design load must stand in: too few days, or too few with a vehicle. */
  @Nullable YearlyMaximum of(int check) {
    return maxima.isEmpty() || maxima.get(check).threshold() <= 0 ? null : maxima.get(check);
  }

  private static OptionalInt lastMonitoredBefore(List<SiteLedger> sites, int hour) {
    return sites.stream()
        .flatMapToInt(site -> site.monitored().lastHourBefore(hour).stream())
        .max();
  }

  private static double[][] dailyMaxima(
      List<StrengthCheck> checks, List<SiteLedger> sites, List<Integer> days) {
    double[][] maxima = new double[checks.size()][days.size()];
    for (int day = 0; day < days.size(); day++) {
      for (SiteLedger site : sites) {
        Tally tally = site.peaks().day(days.get(day));
        for (int i = 0; i < maxima.length; i++) {
          StrengthCheck check = checks.get(i);
          double seen =
              tally.get(Cell.LARGEST_EFFECT, check.section(), check.sense().sign() > 0 ? 0 : 1);
          maxima[i][day] = Math.max(maxima[i][day], seen);
        }
      }
    }
    return maxima;
  }
}
