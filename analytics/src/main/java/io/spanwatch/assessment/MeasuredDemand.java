package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.quality.DailyScatter;
import io.spanwatch.quality.SoundDays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Works out what measured traffic does to a bridge, lane by lane over each lane's sound time. */
final class MeasuredDemand {
  private static final int MONTH_DAYS = 30;

  private final Bridge bridge;
  private final GaugeEvidence gauges;
  private final Repairs repairs;
  private final int asOfHour;
  private final int endHour;
  private final boolean byWeekday;
  private final int count;
  private final double[] measured;
  private final double[] meanAnnual;
  private final double[] today;

  /** By section: the half-width of the interval in damage, now and after one more month. */
  private final double[][] halfWidths;

  private final double[] vehiclesPerYearByLane;
  private final Map<Integer, Map<LocalDate, Double>> atFindings = new HashMap<>();
  private Tally yearly = Tally.EMPTY;
  private double measuredFromAge = Double.POSITIVE_INFINITY;

  /** The sites must each have a monitored hour before {@code endHour}. */
  MeasuredDemand(
      Bridge bridge,
      List<SiteLedger> sites,
      GaugeEvidence gauges,
      Repairs repairs,
      int asOfHour,
      int endHour) {
    this.bridge = bridge;
    this.gauges = gauges;
    this.repairs = repairs;
    this.asOfHour = asOfHour;
    this.endHour = endHour;
    this.byWeekday = bridge.fatigue().correctsRecords();
    this.count = bridge.sections().size();
    this.measured = new double[count];
    this.meanAnnual = new double[count];
    this.today = new double[count];
    this.halfWidths = new double[count][2];
    this.vehiclesPerYearByLane = new double[bridge.lanes().size()];
    sites.forEach(this::addSite);
  }

  FatigueDemand demand() {
    Tally corrected = gauges.corrected(yearly);
    List<FatigueDemand.OnSection> sections = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double annual = yearly.sum(Cell.DAMAGE, i);
      double[] widths = halfWidths[i];
      boolean known =
          Double.isFinite(widths[0]) && (annual > 0 || corrected.sum(Cell.DAMAGE, i) == 0);
      FatigueDemand.Scatter scatter =
          !known
              ? null
              : annual == 0
                  ? FatigueDemand.Scatter.NONE
                  : new FatigueDemand.Scatter(widths[0] / annual, widths[1] / annual);
      sections.add(
          FatigueDemand.OnSection.of(
              corrected,
              i,
              measured[i],
              meanAnnual[i],
              today[i],
              measuredFromAge,
              scatter,
              atFindings.get(i)));
    }
    return FatigueDemand.of(corrected, sections);
  }

  double vehiclesPerYear(int lane) {
    return vehiclesPerYearByLane[lane];
  }

  /**
   * The errors of lanes and of sites are added as if they went together, which errs on the wide
   * side. Where no lane has days left out, the scatter of the site's daily total is known, and is
   * used.
   */
  private void addSite(SiteLedger site) {
    double firstAge = repairs.ageAt(Hours.start(site.monitored().firstHour().orElseThrow()));
    measuredFromAge = Math.min(measuredFromAge, firstAge);
    Map<DailyScatter, Tally> byLane = new LinkedHashMap<>();
    boolean allSound = true;
    int yearStart = Ledger.FIRST_HOUR;
    for (int lane : Lane.indexesAt(site.site(), bridge.lanes())) {
      SoundDays sound = new SoundDays(site, lane);
      yearStart = sound.startOfLatestYear(endHour);
      Tally year = sound.yearly(yearStart, endHour, byWeekday);
      Tally mean =
          yearStart == Ledger.FIRST_HOUR
              ? year
              : sound.yearly(Ledger.FIRST_HOUR, endHour, byWeekday);
      addDamageSoFar(site, lane, sound, gauges.corrected(mean), firstAge);
      vehiclesPerYearByLane[lane] = year.sum(Cell.VEHICLES_BY_WEIGHT);
      byLane.put(sound.scatter(yearStart, endHour, byWeekday), year);
      allSound &= !sound.leavesOutAny(yearStart, endHour);
    }
    Tally siteYear = byLane.values().stream().reduce(Tally.EMPTY, Tally::plus);
    yearly = yearly.plus(siteYear);
    // Once the latest year is full, a further month only takes the place of an earlier one.
    int moreDays = yearStart == Ledger.FIRST_HOUR ? MONTH_DAYS : 0;
    (allSound ? Map.of(DailyScatter.ofSite(site, yearStart, endHour, byWeekday), siteYear) : byLane)
        .forEach(
            (scatter, year) -> {
              for (int i = 0; i < count; i++) {
                halfWidths[i][0] += year.sum(Cell.DAMAGE, i) * scatter.halfWidth(i, 0);
                halfWidths[i][1] += year.sum(Cell.DAMAGE, i) * scatter.halfWidth(i, moreDays);
              }
            });
  }

  /**
   * Since each section's restart: what the lane's sound time holds, and its mean rate for the rest.
   */
  private void addDamageSoFar(
      SiteLedger site, int lane, SoundDays sound, Tally mean, double firstAge) {
    Tally seen = gauges.corrected(site.damageBetween(lane, Ledger.FIRST_HOUR, endHour));
    Map<List<Integer>, Tally> periods = new HashMap<>();
    BiFunction<Integer, Integer, Tally> soundBetween =
        (from, to) ->
            periods.computeIfAbsent(
                List.of(from, to), unused -> gauges.corrected(sound.between(from, to)));
    for (int i = 0; i < count; i++) {
      int section = i;
      double rate = mean.sum(Cell.DAMAGE, i);
      int restartHour = Hours.of(repairs.restartOf(i));
      measured[i] += seen.sum(Cell.DAMAGE, i);
      meanAnnual[i] += rate;
      today[i] +=
          filledIn(
              soundBetween.apply(restartHour, endHour),
              i,
              rate,
              years(restartHour, asOfHour, firstAge));
      Map<LocalDate, Double> own =
          repairs.damageAtFindings(
              i,
              (from, to) ->
                  filledIn(
                      soundBetween.apply(Hours.of(from), Hours.of(to)),
                      section,
                      rate,
                      years(Hours.of(from), Hours.of(to), firstAge)));
      if (own != null) {
        Map<LocalDate, Double> sums = atFindings.computeIfAbsent(i, unused -> new TreeMap<>());
        own.forEach((day, damage) -> sums.merge(day, damage, Double::sum));
      }
    }
  }

  private double years(int fromHour, int toHour, double firstAge) {
    return bridge
        .fatigue()
        .pastTrafficYears(
            repairs.ageAt(Hours.start(fromHour)), repairs.ageAt(Hours.start(toHour)), firstAge);
  }

  private static double filledIn(Tally sound, int section, double meanAnnualDamage, double years) {
    return Math.max(0, sound.sum(Cell.DAMAGE, section))
        + meanAnnualDamage * Math.max(0, years - sound.sum(Cell.MONITORED_HOURS) / Hours.PER_YEAR);
  }
}
