package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.AlertLimits;
import io.spanwatch.bridge.Costs;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.FatigueSettings.CostProbability;
import io.spanwatch.bridge.FatigueSettings.FailureCharge;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.loads.DesignTraffic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads the blocks of a bridge file that are flat lists of settings. */
final class SettingBlocks {
  private enum LoadModel {
    FLM4,
    FLM3,
    AASHTO
  }

  private SettingBlocks() {}

  static DesignTraffic designTraffic(YamlNode block) {
    block.allow("model", "mix", "vehicles_per_year");
    LoadModel model = block.get("model").choice(LoadModel.class);
    double perYear = block.get("vehicles_per_year").between(1, 1e9);
    if (model != LoadModel.FLM4 && block.has("mix")) {
      throw block.get("mix").error("only FLM4 has a mix");
    }
    return switch (model) {
      case FLM4 -> DesignTraffic.flm4(block.get("mix").choice(DesignTraffic.Mix.class), perYear);
      case FLM3 -> DesignTraffic.flm3(perYear);
      case AASHTO -> DesignTraffic.aashto(perYear);
    };
  }

  static FatigueSettings fatigue(YamlNode block) {
    block.allow(
        "dynamic_factor",
        "damage_cov",
        "critical_damage_cov",
        "gvw_bin_kn",
        "repair_probability",
        "min_monitored_hours",
        "traffic_growth_per_year",
        "cost_probability",
        "failure_charge",
        "past_growth_per_year",
        "traffic_estimate",
        "inspection_methods");
    FatigueSettings usual = FatigueSettings.DEFAULT;
    return block.checked(
        () ->
            new FatigueSettings(
                block.number("dynamic_factor", 0.5, 5, usual.dynamicFactor()),
                block.number("damage_cov", 0, 2, usual.damageCov()),
                block.number("critical_damage_cov", 0.01, 2, usual.criticalDamageCov()),
                block.number("gvw_bin_kn", 1, 100_000, usual.gvwBinKn()),
                block.number("repair_probability", 1e-12, 1, usual.repairProbability()),
                block.number("min_monitored_hours", 0, 1e6, usual.minMonitoredHours()),
                block.number("traffic_growth_per_year", -0.2, 0.2, usual.trafficGrowthPerYear()),
                block
                    .find("cost_probability")
                    .map(value -> value.choice(CostProbability.class))
                    .orElse(usual.costProbability()),
                block
                    .find("failure_charge")
                    .map(value -> value.choice(FailureCharge.class))
                    .orElse(usual.failureCharge()),
                block.number("past_growth_per_year", -0.05, 0.2, usual.pastGrowthPerYear()),
                block
                    .find("traffic_estimate")
                    .map(value -> value.choice(FatigueSettings.TrafficEstimate.class))
                    .orElse(usual.trafficEstimate()),
                inspectionMethods(block.items("inspection_methods"))));
  }

  /** A curve under a standard method's name takes its place. */
  private static List<InspectionMethod> inspectionMethods(List<YamlNode> items) {
    List<InspectionMethod> methods = new ArrayList<>(InspectionMethod.STANDARD);
    Set<String> given = new HashSet<>();
    for (YamlNode item : items) {
      item.allow("name", "size", "x0_mm", "b");
      String typed = item.get("name").id();
      Optional<InspectionMethod> known = InspectionMethod.find(typed, methods);
      String name = known.map(InspectionMethod::name).orElse(typed);
      if (!given.add(name)) {
        throw item.error("the method '" + name + "' is given twice");
      }
      InspectionMethod.Size size = item.get("size").choice(InspectionMethod.Size.class);
      InspectionMethod method =
          item.checked(
              () ->
                  new InspectionMethod(
                      name, size, item.get("x0_mm").number(), item.get("b").number()));
      known.ifPresentOrElse(
          old -> methods.set(methods.indexOf(old), method), () -> methods.add(method));
    }
    return List.copyOf(methods);
  }

  private static Map<String, Double> prices(YamlNode block, FatigueSettings fatigue) {
    Map<String, Double> prices = new TreeMap<>();
    block
        .entries()
        .forEach(
            (typed, price) -> {
              String name =
                  price
                      .checked(() -> InspectionMethod.named(typed, fatigue.inspectionMethods()))
                      .name();
              if (prices.put(name, price.nonNegative()) != null) {
                throw price.error("the method '" + name + "' has two prices");
              }
            });
    return prices;
  }

  static Costs costs(YamlNode block, FatigueSettings fatigue) {
    block.allow(
        "currency",
        "initial",
        "maintenance_per_year",
        "inspection_per_year",
        "failure",
        "repair",
        "discount_rate",
        "inspection_per_section");
    return new Costs(
        block.get("currency").text(),
        block.get("initial").positive(),
        block.get("maintenance_per_year").nonNegative(),
        block.get("inspection_per_year").nonNegative(),
        block.get("failure").nonNegative(),
        block.get("repair").nonNegative(),
        block.get("discount_rate").discountRate(),
        prices(block.block("inspection_per_section"), fatigue));
  }

  static AlertLimits alerts(YamlNode block, FatigueSettings fatigue) {
    block.allow(
        "warning_probability",
        "repair_within_years",
        "overweight_gross_kn",
        "overweight_axle_kn",
        "drift_share");
    AlertLimits usual = AlertLimits.defaultsFor(fatigue);
    return new AlertLimits(
        block.number(
            "warning_probability", 1e-15, fatigue.repairProbability(), usual.warningProbability()),
        block.number("repair_within_years", 0, 500, usual.repairWithinYears()),
        block.number("overweight_gross_kn", 1, 1e6, usual.overweightGrossKn()),
        block.number("overweight_axle_kn", 1, 1e6, usual.overweightAxleKn()),
        block.number("drift_share", 0.005, 1, usual.driftShare()));
  }
}
