package io.spanwatch.quality;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.counting.SiteLedger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/** Sums over sound days, by weekday, from which the error of a yearly rate follows. */
public final class DailyScatter {
  private static final int DAYS = 0;
  private static final int HOURS = 1;
  private static final int HOURS_SQUARED = 2;
  private static final int DAMAGE = 0;
  private static final int DAMAGE_SQUARED = 1;
  private static final int PRODUCT = 2;

  /**
   * Student's t at 95 %, by the degrees of freedom, which leaves one time in ten on both sides
   * together.
   */
  private static final double[] STUDENT =
      IntStream.rangeClosed(0, 60)
          .mapToDouble(
              freedom ->
                  new TDistribution(null, Math.max(1, freedom)).inverseCumulativeProbability(0.95))
          .toArray();

  private final Tally sums;
  private final int days;
  private final double[] timeByWeekday = new double[3 * 7];
  private final boolean weighsWeekdays;

  DailyScatter(Tally sums, boolean byWeekday) {
    this.sums = sums;
    this.days = (int) sums.sum(Cell.SOUND_TIME, DAYS);
    sums.forEach(Cell.SOUND_TIME, (kind, weekday, sum) -> timeByWeekday[3 * weekday + kind] = sum);
    this.weighsWeekdays =
        byWeekday && IntStream.range(0, 7).allMatch(weekday -> hoursOn(weekday) > 0);
  }

  /** The days on which all of a site's lanes were sound, with their damage added up. */
  public static DailyScatter ofSite(SiteLedger site, int fromHour, int toHour, boolean byWeekday) {
    return new DailyScatter(ofSite(site).between(fromHour, toHour), byWeekday);
  }

  static Ledger ofSite(SiteLedger site) {
    return site.series("sound-time");
  }

  static Tally ofDay(int day, int hours, Tally damage, int sections) {
    int weekday = Hours.weekday(day);
    TallyBuilder tally = new TallyBuilder();
    tally.add(Cell.SOUND_TIME, DAYS, weekday, Math.min(1, hours));
    tally.add(Cell.SOUND_TIME, HOURS, weekday, hours);
    tally.add(Cell.SOUND_TIME, HOURS_SQUARED, weekday, (double) hours * hours);
    for (int section = 0; section < sections; section++) {
      double sum = (float) damage.sum(Cell.DAMAGE, section);
      tally.addUnrounded(Cell.DAILY_DAMAGE, section, 3 * weekday + DAMAGE, sum);
      tally.addUnrounded(Cell.DAILY_DAMAGE, section, 3 * weekday + DAMAGE_SQUARED, sum * sum);
      tally.addUnrounded(Cell.DAILY_DAMAGE, section, 3 * weekday + PRODUCT, sum * hours);
    }
    return tally.take();
  }

  static double hoursIn(Tally sums) {
    return sums.sum(Cell.SOUND_TIME, HOURS);
  }

  public int days() {
    return days;
  }

  double hours() {
    return hoursIn(sums);
  }

  double hoursOn(int weekday) {
    return timeByWeekday[3 * weekday + HOURS];
  }

  boolean weighsWeekdays() {
    return weighsWeekdays;
  }

  /**
   * The standard error of a section's yearly damage times Student's t, as a share of that damage.
   * Each weekday is a stratum with a ratio estimator of damage over hours. It is NaN with one day.
   *
   * @param moreDays further days of the same scatter to assume
   */
  public double halfWidth(int section, int moreDays) {
    if (days < 2) {
      return Double.NaN;
    }
    double[] row = Arrays.copyOf(sums.row(Cell.DAILY_DAMAGE, section), 3 * 7);
    // With few days to spare, weekdays are pooled, and their differences count as scatter.
    List<Stratum> strata =
        weighsWeekdays && days() >= 14
            ? IntStream.range(0, 7).mapToObj(weekday -> stratum(row, weekday, weekday + 1)).toList()
            : List.of(stratum(row, 0, 7));
    double rate = 0;
    double variance = 0;
    double knownSquares = 0;
    double unknownSquares = 0;
    double satterthwaite = 0;
    double perDay = 0;
    for (Stratum one : strata) {
      rate += one.rate;
      if (one.days > 1) {
        variance += one.variance;
        perDay += one.variance * one.days;
        knownSquares += one.rate * one.rate;
        satterthwaite += one.variance * one.variance / (one.days - 1);
      } else {
        unknownSquares += one.rate * one.rate;
      }
    }
    if (rate == 0 || knownSquares == 0) {
      return rate == 0 ? 0 : Double.NaN;
    }
    // Days that are only assumed add no freedom: the scatter is still known from those seen alone.
    double freedom = satterthwaite == 0 ? days() : variance * variance / satterthwaite;
    variance += perDay * unknownSquares / knownSquares;
    double share = Math.sqrt(variance * days() / (days() + moreDays)) / rate;
    // The last digits depend on the order of the sums.
    return STUDENT[(int) Math.min(STUDENT.length - 1, freedom + 1e-3)]
        * Math.rint(share * 1e5)
        / 1e5;
  }

  private record Stratum(double days, double rate, double variance) {}

  private Stratum stratum(double[] row, int firstWeekday, int endWeekday) {
    double[] time = new double[3];
    double[] damage = new double[3];
    for (int weekday = firstWeekday; weekday < endWeekday; weekday++) {
      for (int kind = 0; kind < 3; kind++) {
        time[kind] += timeByWeekday[3 * weekday + kind];
        damage[kind] += row[3 * weekday + kind];
      }
    }
    double rate = damage[DAMAGE] / Math.max(1, time[HOURS]);
    double squares =
        damage[DAMAGE_SQUARED] - 2 * rate * damage[PRODUCT] + rate * rate * time[HOURS_SQUARED];
    return new Stratum(
        time[DAYS],
        rate,
        Math.max(0, squares) * time[DAYS] / (time[DAYS] - 1) / (time[HOURS] * time[HOURS]));
  }
}
