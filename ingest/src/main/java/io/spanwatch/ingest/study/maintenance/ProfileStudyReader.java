package io.spanwatch.ingest.study.maintenance;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.maintenance.ActionCosts;
import io.spanwatch.study.maintenance.Effect;
import io.spanwatch.study.maintenance.LinearProfile;
import io.spanwatch.study.maintenance.MaintenanceProblem;
import io.spanwatch.study.maintenance.PlanSearch;
import io.spanwatch.study.maintenance.Profile;
import io.spanwatch.study.maintenance.ProfileStudy;
import io.spanwatch.study.maintenance.Scenario;
import io.spanwatch.text.Numbers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads a study of maintenance scenarios on a reliability profile. */
public final class ProfileStudyReader {
  /** More than any index can rise: the improvement then stops at beta0. */
  private static final double UNLIMITED_IMPROVEMENT = 1e6;

  private static final int MOST_SCENARIOS = 1000;
  private static final int MOST_KINDS_TAKEN = 20;

  private ProfileStudyReader() {}

  /** The present time is needed to check the dates of any traffic files that the study names. */
  public static ProfileStudy read(YamlNode root, Instant now) {
    root.allow("name", "profile", "cost", "scenarios", "search");
    YamlNode node = root.get("profile");
    if (node.has("bridge")) {
      AssessedProfile assessed = new AssessedProfile(node, now);
      return read(root, assessed.profile, assessed.targetBeta, assessed.notes);
    }
    node.allow(
        "bridge", "beta0", "initiation_years", "rate_per_year", "target_beta", "horizon_years");
    return read(root, linearProfile(node), node.get("target_beta").number(), new ArrayList<>());
  }

  /** Reads {@code beta0}, {@code initiation_years} and {@code rate_per_year}. */
  public static LinearProfile linearProfile(YamlNode node) {
    return new LinearProfile(
        node.get("beta0").between(0, 40),
        optional(node, "initiation_years", 0),
        node.get("rate_per_year").between(0, 10));
  }

  private static ProfileStudy read(
      YamlNode root, Profile profile, double targetBeta, List<String> notes) {
    ActionCosts costs = costs(root.get("cost"));
    YamlNode horizon = root.get("profile").get("horizon_years");
    MaintenanceProblem problem =
        horizon.checked(() -> new MaintenanceProblem(profile, costs, targetBeta, horizon.number()));
    if (root.items("scenarios").size() > MOST_SCENARIOS) {
      throw root.get("scenarios").error("more than the limit of " + MOST_SCENARIOS + " scenarios");
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (YamlNode item : root.items("scenarios")) {
      Scenario scenario = scenario(item, problem, notes);
      if (scenarios.stream().anyMatch(other -> other.id().equals(scenario.id()))) {
        throw item.error("the id '" + scenario.id() + "' is given twice");
      }
      scenarios.add(scenario);
    }
    return new ProfileStudy(
        problem, scenarios, search(root.block("search"), scenarios, profile), notes);
  }

  private static ActionCosts costs(YamlNode node) {
    node.allow("fixed", "improvement", "delay", "q1", "q2", "discount_rate");
    return node.checked(
        () ->
            new ActionCosts(
                optional(node, "fixed", 0),
                optional(node, "improvement", 0),
                optional(node, "delay", 0),
                optional(node, "q1", 1),
                optional(node, "q2", 1),
                node.get("discount_rate").discountRate()));
  }

  private static Scenario scenario(YamlNode node, MaintenanceProblem problem, List<String> notes) {
    node.allow(
        "id",
        "first_year",
        "every_years",
        "improvement",
        "delay_years",
        "rate_reduction_per_year",
        "effect_years");
    String id = node.get("id").text();
    Effect effect = effect(node, optional(node, "improvement", 0), problem.profile());
    if (effect.rateReductionPerYear() > 0 && effect.effectYears() == effect.delayYears()) {
      notes.add(
          "Scenario " + id + "'s rate reduction does nothing: effect_years ends with the delay.");
    }
    double first = node.get("first_year").nonNegative();
    double every =
        node.find("every_years").map(YamlNode::positive).orElse(Double.POSITIVE_INFINITY);
    return node.checked(() -> Scenario.periodic(id, first, every, effect, problem.horizonYears()));
  }

  private static Effect effect(YamlNode node, double improvement, Profile profile) {
    double delay = optional(node, "delay_years", 0);
    double reduction = optional(node, "rate_reduction_per_year", 0);
    if (reduction > profile.ratePerYear() && profile.ratePerYear() > 0) {
      throw node.get("rate_reduction_per_year")
          .error(
              "it cannot exceed the profile's rate of "
                  + Numbers.plain(Math.floor(profile.ratePerYear() * 1e6 + 1e-6) / 1e6)
                  + " a year");
    }
    return node.checked(
        () -> new Effect(improvement, delay, reduction, optional(node, "effect_years", delay)));
  }

  /** With no actions listed, the search takes the kinds that the scenarios use, at any size. */
  private static PlanSearch search(YamlNode node, List<Scenario> scenarios, Profile profile) {
    node.allow("actions", "earliest_year", "least_interval_years");
    Set<Effect> kinds = new LinkedHashSet<>();
    for (YamlNode item : node.items("actions")) {
      item.allow("max_improvement", "delay_years", "rate_reduction_per_year", "effect_years");
      kinds.add(effect(item, optional(item, "max_improvement", 0), profile));
    }
    if (kinds.isEmpty()) {
      scenarios.stream()
          .flatMap(scenario -> scenario.actions().stream().limit(1))
          .map(Scenario.Action::effect)
          .map(one -> one.improvement() > 0 ? one.withImprovement(UNLIMITED_IMPROVEMENT) : one)
          .distinct()
          .limit(MOST_KINDS_TAKEN)
          .forEach(kinds::add);
    }
    if (kinds.isEmpty()) {
      kinds.add(new Effect(UNLIMITED_IMPROVEMENT, 0, 0, 0));
    }
    return node.checked(
        () ->
            new PlanSearch(
                List.copyOf(kinds),
                optional(node, "earliest_year", 0),
                optional(node, "least_interval_years", 1)));
  }

  private static double optional(YamlNode node, String key, double otherwise) {
    return node.find(key).map(YamlNode::nonNegative).orElse(otherwise);
  }
}
