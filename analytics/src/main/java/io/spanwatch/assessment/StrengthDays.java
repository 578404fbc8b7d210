package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.quality.SiteFaults;
import io.spanwatch.strength.OverloadSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The UTC days from which the yearly maximum is fitted, and what each is worth. */
final class StrengthDays {
  /** Ten years of poor days end the search for good ones. */
  private static final int MOST_DAYS_READ = OverloadSettings.MOST_DAYS + 3_650;

  /** Fewer days than this, on which every site was recording, are not fitted apart. */
  private static final int LEAST_COMPLETE = 15;

  /**
   * One day.
   *
   * @param hours monitored at the site that has most
   * @param counts whether some site was well monitored, and no lane was unsound
   * @param missing the sites that were not well monitored
   */
  record Day(int day, int hours, boolean counts, List<String> missing) {}

  /** The latest year of days with any record, the latest first. */
  final List<Day> latest = new ArrayList<>();

  /** The latest year of days that count. */
  final List<Day> counting = new ArrayList<>();

  /** The latest year of days that count, and on which no site is missing. */
  private final List<Day> complete = new ArrayList<>();

  /** The monitored time of the whole record, at the site that has most. */
  final double allYears;

  private final int enough;
  private int leftOut;

  StrengthDays(Bridge bridge, TallyStore tallies, int endHour) {
    List<SiteLedger> sites =
        bridge.siteIds().stream().map(id -> SiteLedger.in(tallies, id)).toList();
    List<SiteFaults> faults = sites.stream().map(SiteFaults::of).toList();
    enough = bridge.risks().settings().minHoursPerDay();
    OptionalInt hour = lastMonitoredBefore(sites, endHour);
    for (int read = 0;
        hour.isPresent() && complete.size() < OverloadSettings.MOST_DAYS && read < MOST_DAYS_READ;
        read++) {
      int start = Hours.startOfDay(hour.getAsInt());
      int most = 0;
      boolean sound = true;
      List<String> missing = new ArrayList<>();
      for (int i = 0; i < sites.size(); i++) {
        int hours =
            sites.get(i).monitored().between(start, Math.min(endHour, start + Hours.PER_DAY));
        most = Math.max(most, hours);
        sound &= hours == 0 || !faults.get(i).mayHideLoad(Hours.day(start));
        if (hours < enough) {
          missing.add(sites.get(i).site());
        }
      }
      add(new Day(Hours.day(start), most, sound && most >= enough, missing));
      hour = lastMonitoredBefore(sites, start);
    }
    allYears =
        sites.stream().mapToInt(site -> site.monitored().before(endHour)).max().orElse(0)
            / (double) Hours.PER_YEAR;
  }

  /**
   * The days among those that count which were poorly monitored, or on which a lane was unsound.
   */
  int leftOut() {
    return leftOut;
  }

  /** The sets of days that are fitted apart. The first is {@link #latest}. */
  List<List<Day>> choices() {
    return Stream.concat(
            Stream.of(latest),
            Stream.of(counting, complete).filter(days -> days.size() >= LEAST_COMPLETE))
        .distinct()
        .toList();
  }

  /** By site, on how many of the latest days it was missing while another site recorded. */
  Map<String, Integer> missingDays() {
    Map<String, Integer> bySite = new TreeMap<>();
    latest.stream()
        .filter(day -> day.hours >= enough)
        .forEach(day -> day.missing.forEach(site -> bySite.merge(site, 1, Integer::sum)));
    return bySite;
  }

  private void add(Day day) {
    leftOut += !day.counts && counting.size() < OverloadSettings.MOST_DAYS ? 1 : 0;
    addIf(true, day, latest);
    addIf(day.counts, day, counting);
    addIf(day.counts && day.missing.isEmpty(), day, complete);
  }

  private static void addIf(boolean belongs, Day day, List<Day> days) {
    if (belongs && days.size() < OverloadSettings.MOST_DAYS) {
      days.add(day);
    }
  }

  private static OptionalInt lastMonitoredBefore(List<SiteLedger> sites, int hour) {
    return sites.stream()
        .flatMapToInt(site -> site.monitored().lastHourBefore(hour).stream())
        .max();
  }
}
