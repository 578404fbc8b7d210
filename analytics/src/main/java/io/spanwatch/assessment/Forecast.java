package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.Section;
import io.spanwatch.fatigue.FailureProbability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries one fatigue demand through the bridge's lifetime. */
public final class Forecast {
  /**
   * One section at the end of a year of service.
   *
   * @param repair whether the year is forecast to end with a repair
   */
  public record SectionYear(
      int year,
      int calendarYear,
      double damage,
      double probability,
      @Nullable Interval probabilityInterval,
      boolean repair) {}

  private final Bridge bridge;
  private final FatigueDemand demand;
  private final RestsOn restsOn;
  private final Repairs repairs;
  private final double age;
  private final int lastYear;
  private final double[] trafficYears;
  private final FailureProbability probability;
  private final List<SectionLife> lives = new ArrayList<>();
  private final CostSchedule schedule;
  private final RiskForecast risks;

  Forecast(Bridge bridge, Basis basis, FatigueDemand demand, RestsOn restsOn) {
    this.restsOn = restsOn;
    this.bridge = bridge;
    this.demand = demand;
    this.repairs = new Repairs(bridge, basis.entries());
    this.age = repairs.ageAt(basis.asOf());
    this.lastYear = bridge.lastForecastYear(age);
    this.probability = bridge.fatigue().probability();
    this.schedule = new CostSchedule(bridge.costs(), lastYear);
    this.risks = new RiskForecast(bridge, demand.peaks(), age);
    risks.chargeTo(schedule);
    this.trafficYears =
        IntStream.rangeClosed(0, lastYear)
            .mapToDouble(year -> trafficUntil(year) - trafficUntil(year - 1))
            .toArray();
    for (int i = 0; i < bridge.sections().size(); i++) {
      SectionLife life = new SectionLife(bridge.fatigue(), demand, i, lastYear);
      life.recall(age, repairs.agesOf(i));
      life.forecast(age, trafficYears);
      schedule.charge(life);
      lives.add(life);
    }
    for (FieldEntry entry : basis.entries()) {
      schedule.charge(entry, repairs.ageAt(bridge.startOf(entry.date())));
    }
  }

  public FatigueDemand demand() {
    return demand;
  }

  public Outlook outlook() {
    List<SectionResult> sections = IntStream.range(0, lives.size()).mapToObj(this::result).toList();
    int worst = sections.indexOf(Collections.min(sections, SectionResult.WORST_FIRST));
    return new Outlook(
        Verdict.of(
            restsOn,
            sections,
            bridge.calendarYear(lastYear),
            demand.sections().get(worst).scatter()),
        demand.vehiclesPerYear(),
        WeightExceedance.curve(demand.vehiclesPerYearByBin(), bridge.fatigue().gvwBinKn()),
        sections,
        schedule.total(age),
        years());
  }

  /** What the section at this place in the bridge file rests on. */
  public RestsOn restsOn(int section) {
    return !demand.sections().get(section).byWeight()
        ? RestsOn.GAUGES
        : RestsOn.of(restsOn == RestsOn.MEASURED_TRAFFIC, false);
  }

  /** The lifetime of the section at this place in the bridge file. */
  public List<SectionYear> yearsOf(int section) {
    SectionLife life = lives.get(section);
    return IntStream.rangeClosed(1, lastYear)
        .mapToObj(
            year ->
                new SectionYear(
                    year,
                    bridge.calendarYear(year),
                    life.damage[year],
                    probability.at(life.damage[year]),
                    life.probabilityInterval(year),
                    life.repaired[year]))
        .toList();
  }

  RiskForecast risks() {
    return risks;
  }

  Map<String, Double> costByHazard() {
    return schedule.byHazard();
  }

  double ageYears() {
    return age;
  }

  /** The integral of (1 + g)^s from today to the end of a year: with no growth, the time to it. */
  private double trafficUntil(int year) {
    return bridge.fatigue().trafficYears(Math.max(0, year - age));
  }

  private SectionResult result(int index) {
    Section section = bridge.sections().get(index);
    FatigueDemand.OnSection load = demand.sections().get(index);
    Integer nextRepair = lives.get(index).nextRepairYear();
    return new SectionResult(
        section.id(),
        section.xM(),
        restsOn(index),
        load.measuredDamage(),
        load.annualDamage(),
        Interval.around(load.annualDamage(), load.scatter()),
        load.damage(),
        probability.at(load.damage()),
        lives.get(index).binnedProbability(load.damage()),
        lives.get(index).isRepairDue(),
        nextRepair,
        calendarYear(nextRepair),
        repairRange(index),
        repairs.lastOf(index));
  }

  private @Nullable RepairYears repairRange(int index) {
    Interval factor = Interval.around(1, demand.sections().get(index).scatter());
    SectionLife life = lives.get(index);
    return factor == null
        ? null
        : new RepairYears(
            calendarYear(life.nextRepairYear(age, trafficYears, factor.high())),
            calendarYear(life.nextRepairYear(age, trafficYears, factor.low())));
  }

  private @Nullable Integer calendarYear(@Nullable Integer serviceYear) {
    return serviceYear == null ? null : bridge.calendarYear(serviceYear);
  }

  private List<ForecastYear> years() {
    List<ForecastYear> years = new ArrayList<>();
    double total = bridge.costs().initial();
    for (int year = 1; year <= lastYear; year++) {
      int worst = 0;
      int forecastRepairs = 0;
      for (int i = 0; i < lives.size(); i++) {
        forecastRepairs += lives.get(i).repaired[year] ? 1 : 0;
        worst = lives.get(i).damage[year] > lives.get(worst).damage[year] ? i : worst;
      }
      double damage = lives.get(worst).damage[year];
      total += schedule.discountedCostIn(year);
      years.add(
          new ForecastYear(
              year,
              bridge.calendarYear(year),
              bridge.sections().get(worst).id(),
              damage,
              probability.at(damage),
              lives.get(worst).probabilityInterval(year),
              schedule.recordedRepairsIn(year) + forecastRepairs,
              forecastRepairs,
              schedule.costIn(year),
              total,
              schedule.normalized(total)));
    }
    return years;
  }
}
