package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.CoursePoint;
import io.spanwatch.assessment.FatigueDemand;
import io.spanwatch.assessment.Forecast;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.RestsOn;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Section;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.counting.StressClasses;
import io.spanwatch.structure.InfluenceLine;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Why one section wears as it does.
 *
 * @param influenceLine the beam's; a position that is there twice is a jump
 * @param laneLines tabulated lines, each in place of its lane's share of the beam's
 * @param cutOffMpa 0 where the curve has none
 * @param measured null until traffic has been measured, unless a gauge gives the section's damage
 * @param course the probability and the crack's depth, with a step at each inspection
 */
record SectionDetail(
    @JsonUnwrapped BridgeDescription.Detail section,
    List<Ordinate> influenceLine,
    List<LaneLine> laneLines,
    List<Endurance> snCurve,
    double cutOffMpa,
    @Nullable Wear measured,
    Wear design,
    List<Day> history,
    double criticalDepthMm,
    List<CoursePoint> course) {
  private static final int LINE_POINTS = 400;
  private static final double MOST_CYCLES = 1e10;
  private static final double LEAST_CYCLES = 1e4;

  record Ordinate(double xM, double ordinate) {}

  /** The lane is counted from 0 in the bridge file. */
  record LaneLine(int laneIndex, List<Ordinate> influenceLine) {}

  record Endurance(double rangeMpa, double cycles) {}

  record StressClass(double fromMpa, double toMpa, double cyclesPerYear) {}

  record WeightBin(double fromKn, double toKn, double vehiclesPerYear, double annualDamage) {}

  record Day(LocalDate day, double damage, double annualDamage, double probability) {}

  /** What one kind of traffic does to the section. */
  record Wear(
      List<StressClass> spectrum, List<WeightBin> weightBins, List<Forecast.SectionYear> forecast) {
    static Wear of(Forecast forecast, int index, double binKn) {
      FatigueDemand.OnSection load = forecast.demand().sections().get(index);
      List<Float> cycles = load.cyclesPerYearByClass();
      List<Double> vehicles = forecast.demand().vehiclesPerYearByBin();
      List<Double> damage = load.annualDamageByBin();
      return new Wear(
          IntStream.range(0, cycles.size())
              .filter(k -> cycles.get(k) > 0)
              .mapToObj(
                  k ->
                      new StressClass(
                          StressClasses.lowerEdgeMpa(k),
                          StressClasses.lowerEdgeMpa(k + 1),
                          cycles.get(k)))
              .toList(),
          IntStream.range(0, Math.max(vehicles.size(), damage.size()))
              .mapToObj(
                  k -> new WeightBin(k * binKn, (k + 1) * binKn, at(vehicles, k), at(damage, k)))
              .toList(),
          forecast.yearsOf(index));
    }

    private static double at(List<Double> values, int index) {
      return index < values.size() ? values.get(index) : 0;
    }
  }

  static SectionDetail of(Bridge bridge, int index, Basis basis, List<HistoryPoint> history) {
    Section section = bridge.sections().get(index);
    Assessor assessor = new Assessor(bridge);
    double binKn = bridge.fatigue().gvwBinKn();
    Forecast leading = assessor.leading(basis);
    return new SectionDetail(
        BridgeDescription.Detail.of(section),
        sampled(bridge.beam().influenceLine(section.effect(), section.xM(), section.side())),
        laneLines(bridge, section),
        sampled(section.detail()),
        section.detail().cutOffMpa(),
        leading.restsOn(index) == RestsOn.DESIGN_TRAFFIC ? null : Wear.of(leading, index, binKn),
        Wear.of(assessor.underDesignTraffic(basis), index, binKn),
        days(section.id(), history),
        section.criticalDepthMm(),
        leading.courseOf(index));
  }

  private static List<LaneLine> laneLines(Bridge bridge, Section section) {
    List<LaneLine> lines = new ArrayList<>();
    for (int i = 0; i < bridge.lanes().size(); i++) {
      InfluenceLine line = section.laneLines().get(bridge.lanes().get(i));
      if (line != null) {
        lines.add(new LaneLine(i, sampled(line)));
      }
    }
    return lines;
  }

  private static List<Ordinate> sampled(InfluenceLine line) {
    double[] knotsM = line.knotsM();
    int steps = Math.max(knotsM.length > LINE_POINTS ? 1 : 8, LINE_POINTS / knotsM.length);
    List<Ordinate> points = new ArrayList<>();
    for (int k = 0; k + 1 < knotsM.length; k++) {
      for (int step = 0; step < steps; step++) {
        double xM = knotsM[k] + (knotsM[k + 1] - knotsM[k]) * step / steps;
        points.add(new Ordinate(xM, line.ordinate(xM)));
      }
      points.add(new Ordinate(knotsM[k + 1], line.ordinate(Math.nextDown(knotsM[k + 1]))));
    }
    return points;
  }

  /** From the highest ranges down to the cut-off, 24 points to each halving. */
  private static List<Endurance> sampled(SnCurve curve) {
    List<Endurance> points = new ArrayList<>();
    for (int step = 12 * 24; step >= 0; step--) {
      double rangeMpa = Math.max(Math.pow(2, step / 24.0), curve.cutOffMpa());
      double cycles = curve.cyclesToFailure(rangeMpa);
      if (cycles >= LEAST_CYCLES && cycles <= MOST_CYCLES) {
        points.add(new Endurance(rangeMpa, cycles));
      }
      if (rangeMpa <= curve.cutOffMpa()) {
        break;
      }
    }
    return points;
  }

  private static List<Day> days(String sectionId, List<HistoryPoint> history) {
    List<Day> days = new ArrayList<>();
    for (HistoryPoint point : history) {
      int at = point.sectionIds().indexOf(sectionId);
      if (at >= 0) {
        days.add(
            new Day(
                point.day(),
                point.sectionDamage().get(at),
                point.sectionAnnualDamage().get(at),
                point.sectionProbability().get(at)));
      }
    }
    return days;
  }
}
