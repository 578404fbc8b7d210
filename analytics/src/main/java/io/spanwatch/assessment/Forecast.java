package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.Section;
import io.spanwatch.fatigue.FailureProbability;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.inspection.LifeEstimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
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
  private final @Nullable FieldEntry trial;
  private final FailureProbability probability;
  private final List<SectionLife> lives = new ArrayList<>();
  private final CostSchedule schedule;
  private final RiskForecast risks;

  /** The {@code trial} is an inspection that is only tried, on the date of the basis or later. */
  Forecast(
      Bridge bridge,
      Basis basis,
      FatigueDemand demand,
      RestsOn restsOn,
      @Nullable FieldEntry trial) {
    this.trial = trial;
    this.restsOn = restsOn;
    this.bridge = bridge;
    this.demand = demand;
    this.repairs = new Repairs(bridge, basis.entries());
    this.age = repairs.ageAt(basis.asOf());
    this.lastYear = bridge.lastForecastYear(age);
    this.probability = bridge.fatigue().probability();
    this.schedule = new CostSchedule(bridge.costs(), lastYear);
    this.risks = new RiskForecast(bridge, demand.peaks(), repairs, age);
    risks.chargeTo(schedule);
    RepairRule rule = new RepairRule(bridge.fatigue(), age, lastYear);
    for (int i = 0; i < bridge.sections().size(); i++) {
      SectionLife life = new SectionLife(bridge.fatigue(), demand, i, rule, age, history(i));
      life.recall(repairs.agesOf(i));
      schedule.charge(life);
      lives.add(life);
    }
    for (FieldEntry entry : basis.entries()) {
      schedule.charge(entry, repairs.ageAt(bridge.startOf(entry.date())));
    }
    if (trial != null) {
      schedule.chargeTrial(trial, ageAt(trial));
    }
  }

  private @Nullable InspectionHistory history(int section) {
    if (repairs.findingsOf(section).isEmpty() && !isTried(section)) {
      return null;
    }
    InspectionHistory history =
        new InspectionHistory(bridge, section, repairs, demand.sections().get(section));
    if (trial != null && isTried(section)) {
      history.add(InspectionHistory.observed(trial, damageAt(trial, section)), ageAt(trial));
    }
    return history;
  }

  private boolean isTried(int section) {
    return trial != null && trial.sectionIds().contains(bridge.sections().get(section).id());
  }

  /** After all that is recorded. */
  private double ageAt(FieldEntry tried) {
    return Math.max(age + SectionLife.MOMENT / 2, repairs.ageAt(bridge.startOf(tried.date())));
  }

  private double damageAt(FieldEntry tried, int section) {
    FatigueDemand.OnSection load = demand.sections().get(section);
    return load.damage() + load.annualDamage() * bridge.fatigue().trafficYears(ageAt(tried) - age);
  }

  /** Says what is tried, and how likely a crack is. Null where nothing is. */
  @Nullable String trialNote() {
    if (trial == null) {
      return null;
    }
    InspectionMethod method =
        InspectionMethod.named(
            Objects.requireNonNull(trial.method()), bridge.fatigue().inspectionMethods());
    double nothing = 1;
    List<String> repairedFirst = new ArrayList<>();
    for (String id : trial.sectionIds()) {
      int section = bridge.indexOfSection(id);
      InspectionHistory history = Objects.requireNonNull(lives.get(section).history);
      Integer repair = lives.get(section).nextRepairYear();
      if (repair != null && repair <= ageAt(trial)) {
        repairedFirst.add(id);
      } else {
        LifeEstimate before = history.around(history.observations().size() - 1).get(0);
        nothing *= before.ifNothingFound(method, damageAt(trial, section)).chance();
      }
    }
    return InspectionNotes.onTrial(trial, bridge.costs(), 1 - nothing, repairedFirst);
  }

  public FatigueDemand demand() {
    return demand;
  }

  public Outlook outlook() {
    return outlook(section -> null);
  }

  /** The same, with the inspections that are worth their price. They are not in its cost. */
  Outlook outlookWithInspections() {
    if (!InspectionChoice.isOpenTo(bridge)) {
      return outlook();
    }
    return outlook(
        i ->
            isTried(i)
                ? null
                : InspectionChoice.best(bridge, i, demand.sections().get(i), lives.get(i), age));
  }

  private Outlook outlook(IntFunction<InspectionChoice.@Nullable Advice> advice) {
    List<SectionResult> sections = sections(advice);
    return new Outlook(
        verdict(sections),
        demand.vehiclesPerYear(),
        WeightExceedance.curve(demand.vehiclesPerYearByBin(), bridge.fatigue().gvwBinKn()),
        sections,
        cost(),
        years());
  }

  List<SectionResult> sections(IntFunction<InspectionChoice.@Nullable Advice> advice) {
    return IntStream.range(0, lives.size()).mapToObj(i -> result(i, advice.apply(i))).toList();
  }

  Verdict verdict(List<SectionResult> sections) {
    int worst = sections.indexOf(Collections.min(sections, SectionResult.WORST_FIRST));
    return Verdict.of(
        restsOn,
        sections,
        bridge.calendarYear(lastYear),
        demand.sections().get(worst).scatter(),
        risks.need());
  }

  LifeCycleCost cost() {
    return schedule.total(age);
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
                    life.probabilityIn(year),
                    life.probabilityInterval(year),
                    life.repaired[year]))
        .toList();
  }

  /** The same section's probability and crack, with a step at each inspection. */
  public List<CoursePoint> courseOf(int section) {
    return CoursePoint.along(
        lives.get(section),
        bridge.fatigue().crackModel(bridge.sections().get(section).criticalDepthMm()));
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

  private SectionResult result(int index, InspectionChoice.@Nullable Advice advice) {
    LifeEstimate known = lives.get(index).knownToday();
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
        lives.get(index).probabilityToday(),
        lives.get(index).binnedProbability(load.damage()),
        lives.get(index).isRepairDue(),
        nextRepair,
        calendarYear(nextRepair),
        repairRange(index),
        repairs.lastOf(index),
        probability.at(load.damage()),
        known == null
            ? null
            : new Inspected(known.isCracked(), known.conclusion(), known.observations()),
        advice == null ? null : advice.year(),
        advice == null ? null : bridge.calendarYear(advice.year()),
        advice == null ? null : advice.method().name(),
        advice == null ? null : advice.saving());
  }

  private @Nullable RepairYears repairRange(int index) {
    Interval factor = Interval.around(1, demand.sections().get(index).scatter());
    SectionLife life = lives.get(index);
    return factor == null
        ? null
        : RepairYears.spanning(
            calendarYear(life.nextRepairYear(factor.high())),
            calendarYear(life.nextRepairYear()),
            calendarYear(life.nextRepairYear(factor.low())));
  }

  private @Nullable Integer calendarYear(@Nullable Integer serviceYear) {
    return serviceYear == null ? null : bridge.calendarYear(serviceYear);
  }

  private List<ForecastYear> years() {
    List<ForecastYear> years = new ArrayList<>();
    double total = bridge.costs().initial();
    boolean inspected = lives.stream().anyMatch(life -> life.history != null);
    SectionLife[] all = lives.toArray(SectionLife[]::new);
    for (int year = 1; year <= lastYear; year++) {
      int worst = 0;
      int forecastRepairs = 0;
      for (int i = 0; i < all.length; i++) {
        forecastRepairs += all[i].repaired[year] ? 1 : 0;
        worst = all[i].damage[year] > all[worst].damage[year] ? i : worst;
      }
      worst = inspected ? likeliestToFail(year, worst) : worst;
      double damage = lives.get(worst).damage[year];
      total += schedule.discountedCostIn(year);
      years.add(
          new ForecastYear(
              year,
              bridge.calendarYear(year),
              bridge.sections().get(worst).id(),
              damage,
              lives.get(worst).probabilityIn(year),
              lives.get(worst).probabilityInterval(year),
              schedule.recordedRepairsIn(year) + forecastRepairs,
              forecastRepairs,
              schedule.costIn(year),
              total,
              schedule.normalized(total)));
    }
    return years;
  }

  /** Only a crack raises a probability, so most sections are ruled out by their damage alone. */
  private int likeliestToFail(int year, int mostDamaged) {
    int worst = mostDamaged;
    double highest = lives.get(worst).probabilityIn(year);
    for (int i = 0; i < lives.size(); i++) {
      SectionLife life = lives.get(i);
      boolean cracked = life.history != null && life.history.hasCrack();
      if ((cracked || probability.at(life.damage[year]) > highest)
          && life.probabilityIn(year) > highest) {
        worst = i;
        highest = life.probabilityIn(year);
      }
    }
    return worst;
  }
}
