package io.spanwatch.study.maintenance;

import static io.spanwatch.study.corrosion.GirderSteel.A709_50CR;
import static io.spanwatch.study.corrosion.GirderSteel.CARBON;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.optimisation.Front;
import io.spanwatch.optimisation.ParetoSearch;
import io.spanwatch.optimisation.Score;
import io.spanwatch.optimisation.SearchSettings;
import io.spanwatch.study.Study;
import io.spanwatch.study.corrosion.GirderSteel;
import io.spanwatch.study.corrosion.ResistanceMethod;
import io.spanwatch.study.maintenance.GirderLife.Strategy;
import io.spanwatch.study.maintenance.GirderPlan.Replacement;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which girders of a carbon steel bridge to replace, when, and in which steel (Frangopol and Han
 * 2022): one front of cost against risk, or against lifetime reliability, for each steel and
 * premium.
 *
 * @param premiums what A709-50CR costs more than carbon steel, as shares
 * @param target the most risk, or the least lifetime index, that is wanted
 */
public record GirderStudy(
    GirderLife life,
    int repaintEveryYears,
    List<Double> premiums,
    Objective objective,
    @Nullable Double target,
    SearchSettings search)
    implements Study<GirderStudy.Result> {
  /** Low, medium and high, from the report's three sources. */
  public static final List<Double> USUAL_PREMIUMS = List.of(0.079, 0.164, 0.579);

  /** About the mean life of a coating. */
  private static final int FREQUENT_REPAINT_YEARS = 15;

  private static final int FRONT_POINTS = 60;
  private static final int SCORES_CACHED = 100_000;
  private static final long POLISHING_SCORES = 20_000;
  private static final List<ReplacementScheme> SCHEMES = List.of(ReplacementScheme.values());

  /** What is traded against cost. */
  public enum Objective {
    RISK,
    RELIABILITY;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /**
   * The plans that replace girders in one steel, cheapest first. If none keeps the rules, the
   * nearest is alone.
   *
   * @param chosen the cheapest that meets the target or, if none does, the nearest
   */
  public record SteelFront(
      GirderSteel steel,
      double premium,
      List<GirderPlan> plans,
      @Nullable GirderPlan chosen,
      boolean meetsTarget) {}

  /** A life with no replacement. */
  public record Alternative(String name, GirderPlan plan) {}

  /** The answer. */
  public record Result(
      String currency,
      ResistanceMethod resistance,
      Objective objective,
      @Nullable Double target,
      GirderRules rules,
      List<SteelFront> fronts,
      List<Alternative> alternatives) {}

  @Override
  public Result run(DoubleConsumer progress) {
    List<Strategy> strategies = new ArrayList<>();
    strategies.add(new Strategy(CARBON, CARBON, 0, repaintEveryYears));
    premiums.forEach(
        one -> strategies.add(new Strategy(CARBON, A709_50CR, one, repaintEveryYears)));
    List<SteelFront> fronts = new ArrayList<>();
    List<int[]> starts = simplePlans();
    for (Strategy strategy : strategies) {
      int before = fronts.size();
      Cache<List<Replacement>, Score> scored = Caches.ofSize(SCORES_CACHED);
      Function<int[], Score> scorer =
          picks -> scored.get(replacements(picks), jobs -> score(strategy, jobs));
      List<Front.Member> found =
          new ParetoSearch(optionCounts(), scorer, search)
              .evolve(starts, done -> progress.accept((before + done) / strategies.size()))
              .polish(POLISHING_SCORES)
              .front();
      found.forEach(member -> starts.add(0, member.choices()));
      fronts.add(front(strategy, found));
    }
    return new Result(
        life.costs.currency(),
        life.resistance(),
        objective,
        target,
        life.rules,
        fronts,
        alternatives());
  }

  private SteelFront front(Strategy strategy, List<Front.Member> found) {
    List<GirderPlan> plans =
        found.stream().map(member -> life.plan(strategy, replacements(member.choices()))).toList();
    GirderPlan chosen =
        target == null
            ? null
            : plans.stream().filter(this::meets).findFirst().orElse(plans.get(plans.size() - 1));
    return new SteelFront(
        strategy.replacing(),
        strategy.premium(),
        Front.thinned(plans, FRONT_POINTS, GirderPlan::cost, this::danger),
        chosen,
        plans.stream().anyMatch(this::meets));
  }

  private boolean meets(GirderPlan plan) {
    return plan.keepsRules()
        && (target == null
            || (objective == Objective.RISK
                ? plan.risk() <= target
                : plan.lifetimeBeta() >= target));
  }

  private List<Alternative> alternatives() {
    List<Alternative> alternatives = new ArrayList<>();
    for (int every : new LinkedHashSet<>(List.of(repaintEveryYears, FREQUENT_REPAINT_YEARS))) {
      GirderPlan plan = life.plan(new Strategy(CARBON, CARBON, 0, every), List.of());
      alternatives.add(new Alternative("Repaint every " + every + " years", plan));
    }
    for (double premium : premiums) {
      Strategy strategy = new Strategy(A709_50CR, A709_50CR, premium, repaintEveryYears);
      String name = "Build in A709-50CR at +" + Numbers.percent(premium, 1);
      alternatives.add(new Alternative(name, life.plan(strategy, List.of())));
    }
    return alternatives;
  }

  /** Each replacement is two decisions: its scheme, where 0 is none, and its year. */
  private int[] optionCounts() {
    int years = life.rules.latestYear() - life.rules.earliestYear() + 1;
    int[] counts = new int[2 * life.rules.mostReplacements()];
    Arrays.setAll(counts, i -> i % 2 == 0 ? SCHEMES.size() + 1 : years);
    return counts;
  }

  /** No replacement, and each scheme alone, so that the cheap end of the front is never missed. */
  private List<int[]> simplePlans() {
    List<int[]> plans = new ArrayList<>();
    for (int scheme = 0; scheme <= SCHEMES.size(); scheme++) {
      int[] picks = new int[2 * life.rules.mostReplacements()];
      picks[0] = scheme;
      picks[1] = life.rules.latestYear() - life.rules.earliestYear();
      plans.add(picks);
    }
    return plans;
  }

  private List<Replacement> replacements(int[] picks) {
    List<Replacement> jobs = new ArrayList<>();
    for (int i = 0; i < picks.length; i += 2) {
      if (picks[i] > 0) {
        jobs.add(
            new Replacement(life.rules.earliestYear() + picks[i + 1], SCHEMES.get(picks[i] - 1)));
      }
    }
    jobs.sort(Comparator.comparingInt(Replacement::year));
    return jobs;
  }

  /** A plan that breaks the timing is worse than any that only lets a girder fall too low. */
  private Score score(Strategy strategy, List<Replacement> jobs) {
    int tooSoon = life.yearsTooSoon(strategy, jobs);
    if (tooSoon > 0) {
      return new Score(0, 0, 100.0 + tooSoon);
    }
    GirderPlan plan = life.plan(strategy, jobs);
    double tooLow = Math.max(0, life.rules.leastGirderBeta() - plan.leastGirderBeta());
    return new Score(plan.cost(), danger(plan), tooLow);
  }

  private double danger(GirderPlan plan) {
    return objective == Objective.RISK ? plan.risk() : plan.lifetimeProbability();
  }
}
