package io.spanwatch.quality;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.SiteLedger;

/**
 * The sums over one lane's sound days, by weekday, and over the days that are left out. Any period
 * is read from a bounded number of them.
 */
public final class SoundDays {
  private static final int LAST_WEEK = Ledger.END_HOUR / (7 * Hours.PER_DAY);
  private static final Ledger.Measure SOUND_HOURS = (tally, width) -> DailyScatter.hoursIn(tally);

  private final SiteLedger site;
  private final int lane;
  private final Ledger scatter;
  private final Ledger leftOut;

  public SoundDays(SiteLedger site, int lane) {
    this.site = site;
    this.lane = lane;
    this.scatter = site.series("sound-time/" + lane);
    this.leftOut = site.series("left-out/" + lane);
  }

  void set(int day, int hours, Tally damage, int sections, boolean sound) {
    int start = day * Hours.PER_DAY;
    weekday(Hours.weekday(day)).replace(Math.floorDiv(day, 7), sound ? damage : Tally.EMPTY);
    scatter.replace(start, sound ? DailyScatter.ofDay(day, hours, damage, sections) : Tally.EMPTY);
    leftOut.replace(
        start,
        sound || hours == 0
            ? Tally.EMPTY
            : damage.plus(Tally.of(Cell.MONITORED_HOURS, 0, 0, hours)));
  }

  /** Where the latest year starts: whole UTC days back, until they hold 8,766 sound hours. */
  public int startOfLatestYear(int toHour) {
    return scatter.reachBack(toHour, SOUND_HOURS, Hours.PER_YEAR).orElse(Ledger.FIRST_HOUR);
  }

  /** The sound days that start in a period, as {@link DailyScatter} sums them. */
  public DailyScatter scatter(int fromHour, int toHour, boolean byWeekday) {
    return new DailyScatter(scatter.between(fromHour, toHour), byWeekday);
  }

  /**
   * What a year of the sound days that start in a period would hold. Once every weekday has some
   * sound time, each weighs a seventh, unless {@code byWeekday} is false.
   */
  public Tally yearly(int fromHour, int toHour, boolean byWeekday) {
    DailyScatter time = scatter(fromHour, toHour, byWeekday);
    Tally year = Tally.EMPTY;
    for (int weekday = 0; weekday < 7; weekday++) {
      Tally sum = weekday(weekday).between(weekFrom(fromHour, weekday), weekFrom(toHour, weekday));
      year =
          year.plus(
              time.weighsWeekdays()
                  ? sum.times(Hours.PER_YEAR / (7 * time.hoursOn(weekday)))
                  : sum);
    }
    return time.weighsWeekdays() || time.hours() == 0
        ? year
        : year.times(Hours.PER_YEAR / time.hours());
  }

  public boolean leavesOutAny(int fromHour, int toHour) {
    return leftOut.between(fromHour, toHour).size() > 0;
  }

  /**
   * The lane's sound time in a period, to the hour: its damage, and its hours as {@code
   * MONITORED_HOURS}.
   */
  public Tally between(int fromHour, int toHour) {
    int from =
        leftOut.day(Hours.day(fromHour)).size() > 0
            ? Hours.dayFrom(fromHour) * Hours.PER_DAY
            : fromHour;
    if (from >= toHour) {
      return Tally.EMPTY;
    }
    return site.damageBetween(lane, from, toHour)
        .plus(Tally.of(Cell.MONITORED_HOURS, 0, 0, site.monitored().between(from, toHour)))
        .plus(leftOut.between(from, toHour).times(-1));
  }

  private Ledger weekday(int weekday) {
    return Ledger.byWeek(site.store(), "sound/" + lane + "/" + weekday + "/" + site.site());
  }

  /**
   * The first week whose day of this weekday starts at or after an hour. Open ends are whole nodes.
   */
  private static int weekFrom(int hour, int weekday) {
    return hour <= Ledger.FIRST_HOUR
        ? -4_096
        : hour >= Ledger.END_HOUR ? LAST_WEEK : Math.floorDiv(Hours.dayFrom(hour) - weekday + 6, 7);
  }
}
