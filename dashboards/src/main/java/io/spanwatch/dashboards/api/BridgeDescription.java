package io.spanwatch.dashboards.api;

import io.spanwatch.bridge.AlertLimits;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Costs;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.Section;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Heading;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Units;
import io.spanwatch.text.Words;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bridge file as the API gives it, with its defaults filled in. */
record BridgeDescription(
    String id,
    String name,
    boolean simulated,
    LocalDate opened,
    int lifetimeYears,
    String timezone,
    List<ShownUnit> shownUnits,
    List<Double> spansM,
    List<String> sites,
    List<Lane> lanes,
    List<Detail> sections,
    Design designTraffic,
    Fatigue fatigue,
    Costs costs,
    AlertLimits alerts,
    List<InspectionMethod> inspectionMethods) {

  record Lane(
      String site, int lane, @Nullable Integer direction, Heading heading, double girderShare) {}

  record Detail(String id, double xM, Effect effect, double mpaPerUnitEffect, String detail) {
    static Detail of(Section section) {
      return new Detail(
          section.id(),
          section.xM(),
          section.effect(),
          section.mpaPerUnitEffect(),
          section.detail().name());
    }
  }

  /** A unit in which people are to be shown what the API gives in a metric one. */
  record ShownUnit(String metric, String shown, double shownPerMetric) {
    static List<ShownUnit> of(Units units) {
      return units == Units.METRIC
          ? List.of()
          : Arrays.stream(Measure.values())
              .map(
                  one ->
                      new ShownUnit(one.symbol(Units.METRIC), one.symbol(units), units.of(1, one)))
              .toList();
    }
  }

  record Design(String name, double vehiclesPerYear) {}

  record Fatigue(
      double dynamicFactor,
      double damageCov,
      double criticalDamageCov,
      double gvwBinKn,
      double repairProbability,
      double minMonitoredHours,
      double trafficGrowthPerYear,
      String costProbability,
      String failureCharge,
      double pastGrowthPerYear,
      String trafficEstimate) {
    static Fatigue of(FatigueSettings settings) {
      return new Fatigue(
          settings.dynamicFactor(),
          settings.damageCov(),
          settings.criticalDamageCov(),
          settings.gvwBinKn(),
          settings.repairProbability(),
          settings.minMonitoredHours(),
          settings.trafficGrowthPerYear(),
          Words.of(settings.costProbability()),
          Words.of(settings.failureCharge()),
          settings.pastGrowthPerYear(),
          Words.of(settings.trafficEstimate()));
    }
  }

  static BridgeDescription of(Bridge bridge) {
    return new BridgeDescription(
        bridge.id(),
        bridge.name(),
        bridge.simulated(),
        bridge.opened(),
        bridge.lifetimeYears(),
        bridge.zone().getId().equals("Z") ? "UTC" : bridge.zone().getId(),
        ShownUnit.of(bridge.units()),
        Arrays.stream(bridge.beam().spansM()).boxed().toList(),
        bridge.siteIds(),
        bridge.lanes().stream()
            .map(
                lane ->
                    new Lane(
                        lane.site(),
                        lane.lane(),
                        lane.statedDirection(),
                        lane.heading(),
                        lane.girderShare()))
            .toList(),
        bridge.sections().stream().map(Detail::of).toList(),
        new Design(bridge.designTraffic().name(), bridge.designTraffic().vehiclesPerYear()),
        Fatigue.of(bridge.fatigue()),
        bridge.costs(),
        bridge.alerts(),
        bridge.fatigue().inspectionMethods());
  }
}
