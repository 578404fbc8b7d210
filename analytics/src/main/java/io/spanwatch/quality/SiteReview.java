package io.spanwatch.quality;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.MonitoredTime;
import io.spanwatch.ledger.counting.SiteLedger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Keeps what follows from a site's days up to date: their faults, and the sums over each lane's
 * sound days. The service calls it as records arrive and {@code assess} once, with the same result.
 */
public final class SiteReview {
  /**
   * What a look at all days has found.
   *
   * @param changedDays those that are now treated otherwise, and must be summed again
   * @param days how many were read
   */
  public record Outcome(SortedSet<Integer> changedDays, int days, List<LaneCalendar> calendars) {}

  private final Bridge bridge;
  private final SiteRules rules;
  private final SiteLedger ledger;

  public SiteReview(Bridge bridge, String site, TallyStore store) {
    this.bridge = bridge;
    this.rules = bridge.site(site);
    this.ledger = SiteLedger.in(store, site);
  }

  /** Does all of it at once, for a store that has just been filled. */
  public static void all(Bridge bridge, TallyStore store) {
    for (String site : bridge.siteIds()) {
      SiteReview review = new SiteReview(bridge, site, store);
      review.findFaults();
      review.ledger.monitored().days().forEach(review::sumDay);
    }
  }

  /** Reads every day, and stores the faults. */
  public Outcome findFaults() {
    SiteDays days = new SiteDays(rules, bridge.lanes(), ledger);
    SiteFaults found =
        SiteFaults.find(days, bridge.alerts().driftShare(), bridge.fatigue().correctsRecords());
    Map<Integer, Set<List<Object>>> before = SiteFaults.of(ledger).treatmentByDay();
    Map<Integer, Set<List<Object>>> after = found.treatmentByDay();
    found.storeIn(ledger);
    SortedSet<Integer> changed = new TreeSet<>(before.keySet());
    changed.addAll(after.keySet());
    changed.removeIf(day -> Objects.equals(before.get(day), after.get(day)));
    return new Outcome(
        changed,
        days.size(),
        Arrays.stream(days.lanes).mapToObj(lane -> LaneCalendar.of(days, lane, found)).toList());
  }

  /** Puts a UTC day's damage among each lane's sound or left-out days, as the stored faults say. */
  public void sumDay(int day) {
    SiteFaults faults = SiteFaults.of(ledger);
    MonitoredTime monitored = ledger.monitored();
    int start = day * Hours.PER_DAY;
    if (!rules.confirmations().isEmpty()) {
      // A gap's hours count only between records, and never on a day with none.
      int first = monitored.firstHour().orElse(0);
      int last = monitored.lastHourBefore(Ledger.END_HOUR).orElse(0);
      boolean working = monitored.hoursOf(day) != 0;
      monitored.confirmGap(
          day,
          hour ->
              working
                  && start + hour > first
                  && start + hour < last
                  && faults.isInConfirmedGap(day, hour)
                  && !rules.corrections().excludes(start + hour));
    }
    int hours = monitored.between(start, start + Hours.PER_DAY);
    int sections = bridge.sections().size();
    Tally allLanes = Tally.EMPTY;
    boolean allSound = true;
    for (int lane : Lane.indexesAt(rules.id(), bridge.lanes())) {
      Tally damage = ledger.damageBetween(lane, start, start + Hours.PER_DAY);
      boolean sound = !faults.leavesOut(lane, day);
      new SoundDays(ledger, lane).set(day, hours, damage, sections, sound);
      allLanes = allLanes.plus(damage.only(Cell.DAMAGE));
      allSound &= sound;
    }
    DailyScatter.ofSite(ledger)
        .replace(
            start, allSound ? DailyScatter.ofDay(day, hours, allLanes, sections) : Tally.EMPTY);
  }
}
