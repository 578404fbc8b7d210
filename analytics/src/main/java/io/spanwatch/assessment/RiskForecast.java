package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.BetaProfiles;
import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.Strengthening;
import io.spanwatch.strength.YearlyMaximum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries a bridge's strength checks and hazards through its lifetime, under one loading. */
final class RiskForecast {
  /** The name under which the strength checks are charged. */
  static final String OVERLOAD = "overload";

  private final Bridge bridge;
  private final List<StrengthCheck> checks;
  private final MeasuredLoads loads;
  private final Repairs repairs;
  private final double age;

  /** By check, with the recorded work alone. */
  private final List<double[]> betas = new ArrayList<>();

  /** By check, for the sections that have a strengthening in the bridge file. */
  private final Map<Integer, StrengtheningCourse.Limit> strengthened = new HashMap<>();

  /** By section. */
  private final Map<Integer, StrengtheningCourse> courses = new TreeMap<>();

  RiskForecast(Bridge bridge, MeasuredLoads loads, Repairs repairs, double age) {
    this.bridge = bridge;
    this.checks = bridge.risks().checks();
    this.loads = loads;
    this.repairs = repairs;
    this.age = age;
    Map<Integer, List<StrengtheningCourse.Limit>> bySection = new HashMap<>();
    for (int i = 0; i < checks.size(); i++) {
      StrengthCheck check = checks.get(i);
      YearlyMaximum maximum = loads.of(i).maximum();
      betas.add(asRecorded(i, maximum));
      Strengthening work = bridge.risks().strengthenings().get(check.section());
      if (work != null) {
        double[] afterWork = profile(i, check.renewed(work.resistanceFactor(), 0), maximum, 0);
        StrengtheningCourse.Limit limit =
            new StrengtheningCourse.Limit(
                check.targetBeta(),
                betas.get(i).clone(),
                afterWork,
                maximum == null ? 0 : growth());
        strengthened.put(i, limit);
        bySection.computeIfAbsent(check.section(), unused -> new ArrayList<>()).add(limit);
      }
    }
    bySection.forEach(
        (section, limits) ->
            courses.put(section, new StrengtheningCourse(limits, currentYear(), lastYear())));
  }

  /** A recorded strengthening counts from the year of service in which it was done. */
  private double[] asRecorded(int i, @Nullable YearlyMaximum maximum) {
    StrengthCheck check = checks.get(i);
    double[] profile = profile(i, check, maximum, growth());
    repairs
        .strengtheningsOf(check.section())
        .forEach(
            (workAge, factor) -> {
              StrengthCheck renewed =
                  check.renewed(factor, Math.max(workAge, check.renewedAtAge()));
              int from = Math.min(profile.length, workAge.intValue());
              System.arraycopy(
                  profile(i, renewed, maximum, growth()),
                  from,
                  profile,
                  from,
                  profile.length - from);
            });
    return profile;
  }

  /** While the design load stands in, what has been measured can only lower the index. */
  private double[] profile(
      int i, StrengthCheck check, @Nullable YearlyMaximum maximum, double growth) {
    OverloadSettings settings = bridge.risks().settings();
    double[] profile = BetaProfiles.of(check, settings, maximum, lastYear(), currentYear(), growth);
    if (maximum != null && !loads.of(i).enough()) {
      double[] design = profile(i, check, null, 0);
      Arrays.setAll(profile, year -> Math.min(profile[year], design[year]));
    }
    return profile;
  }

  private double growth() {
    return bridge.fatigue().trafficGrowthPerYear();
  }

  /** Today's index under another yearly maximum. */
  double betaUnder(int check, @Nullable YearlyMaximum maximum) {
    return asRecorded(check, maximum)[currentYear() - 1];
  }

  /** Whether today's index is that under the measured load. */
  boolean isMeasured(int check) {
    MeasuredLoads.Load load = loads.of(check);
    return load.maximum() != null
        && (load.enough() || beta(check, currentYear()) < betaUnder(check, null));
  }

  /** How far today's index is above its target. */
  double spare(int check) {
    return beta(check, currentYear()) - checks.get(check).targetBeta();
  }

  MeasuredLoads loads() {
    return loads;
  }

  /** The year of service that is running, counted from 1. */
  int currentYear() {
    return (int) age + 1;
  }

  int lastYear() {
    return bridge.lastForecastYear(age);
  }

  /** With no more work than is recorded. */
  double beta(int check, int year) {
    return betas.get(check)[year - 1];
  }

  /** The same for every year, as an assessment lists it. */
  List<Float> betaByYear(int check) {
    return rounded(betas.get(check));
  }

  /** The first calendar year, from the current one, with an index below target. */
  @Nullable Integer belowTargetFrom(int check) {
    return IntStream.rangeClosed(currentYear(), lastYear())
        .filter(year -> beta(check, year) < checks.get(check).targetBeta())
        .mapToObj(bridge::calendarYear)
        .findFirst()
        .orElse(null);
  }

  /** Null where every index stays on its target. */
  @Nullable StrengtheningNeed need() {
    TreeMap<Integer, List<Integer>> byYear = new TreeMap<>();
    for (int i = 0; i < checks.size(); i++) {
      Integer year = belowTargetFrom(i);
      if (year != null) {
        byYear.computeIfAbsent(year, unused -> new ArrayList<>()).add(i);
      }
    }
    if (byYear.isEmpty()) {
      return null;
    }
    List<Integer> first = byYear.firstEntry().getValue();
    return new StrengtheningNeed(
        byYear.firstKey() == bridge.calendarYear(currentYear()),
        byYear.firstKey(),
        first.stream()
            .map(i -> bridge.sections().get(checks.get(i).section()).id())
            .distinct()
            .toList(),
        first.stream().noneMatch(this::isMeasured));
  }

  /** Null where the bridge file gives the check's section no strengthening. */
  Reliability.@Nullable Work work(int check) {
    int section = checks.get(check).section();
    Strengthening work = bridge.risks().strengthenings().get(section);
    StrengtheningCourse.Limit limit = strengthened.get(check);
    StrengtheningCourse course = courses.get(section);
    return work == null || limit == null || course == null
        ? null
        : new Reliability.Work(
            work.cost(),
            work.resistanceFactor(),
            course.years.stream().map(bridge::calendarYear).toList(),
            course.restoresTarget,
            rounded(limit.betas()),
            rounded(limit.afterWork()));
  }

  /**
   * Each year still to end pays each yearly probability times its cost (Venanzi et al., Eq. 2), and
   * the strengthening that is forecast.
   */
  void chargeTo(CostSchedule schedule) {
    if (!checks.isEmpty()) {
      schedule.charge(
          OVERLOAD,
          age,
          year -> IntStream.range(0, checks.size()).mapToDouble(i -> expectedLoss(i, year)).sum());
    }
    bridge
        .risks()
        .strengthenings()
        .forEach(
            (section, work) ->
                Objects.requireNonNull(courses.get(section))
                    .years
                    .forEach(year -> schedule.chargeStrengthening(year, work.cost())));
    for (HazardLoss loss : bridge.risks().hazards()) {
      schedule.charge(loss.id(), age, year -> loss.expectedAnnualLoss());
    }
  }

  private double expectedLoss(int check, int year) {
    StrengtheningCourse.Limit limit = strengthened.get(check);
    double beta = limit == null ? beta(check, year) : limit.betas()[year - 1];
    return checks.get(check).failureCost() * StandardNormal.cdf(-beta);
  }

  private static List<Float> rounded(double[] betas) {
    return Arrays.stream(betas).mapToObj(beta -> Math.round(1e3 * beta) / 1e3f).toList();
  }
}
