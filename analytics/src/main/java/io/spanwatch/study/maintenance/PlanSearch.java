package io.spanwatch.study.maintenance;

import io.spanwatch.checks.Require;
import io.spanwatch.study.maintenance.Scenario.Action;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for the cheapest plan that keeps the target.
 *
 * <p>With discounting, an improvement is cheapest at the moment when the index reaches the target.
 * Dynamic programming finds the best series of such moments, each with its own kind and size of
 * action. Weak actions must come sooner than that, so periodic plans are tried as well.
 *
 * @param kinds the actions on offer; the improvement of each is the most that it can give
 */
public record PlanSearch(List<Effect> kinds, double earliestYear, double leastIntervalYears) {
  private static final String ID = "search";

  /** Divisible by 1 to 8, so that equally spaced plans lie on the grid. */
  private static final int TIME_STEPS = 840;

  private static final int FIRST_YEARS = 20;
  private static final int INTERVALS = 50;
  private static final int BISECTIONS = 30;
  private static final int MOST_KINDS = 50;
  private static final double SLACK = 1e-9;

  public PlanSearch {
    kinds = List.copyOf(kinds);
    Require.that(
        kinds.size() <= MOST_KINDS, "a search takes at most " + MOST_KINDS + " kinds of action");
    Require.nonNegative("earliest_year", earliestYear);
    Require.between("least_interval_years", leastIntervalYears, 0.5, 300);
  }

  /** The cheapest plan that keeps the target or, if none does, the one that comes nearest. */
  public Outcome best(MaintenanceProblem structure) {
    Scenario nothing = new Scenario(ID, List.of());
    Outcome best = quickly(structure, nothing);
    Scenario plan = nothing;
    if (!best.meetsTarget()) {
      Stream<Scenario> candidates =
          Stream.concat(
              justInTime(structure).stream(),
              kinds.stream().flatMap(kind -> periodic(structure, kind)));
      for (Scenario candidate : (Iterable<Scenario>) candidates::iterator) {
        Outcome outcome = quickly(structure, candidate);
        if (Outcome.PREFERENCE.compare(outcome, best) < 0) {
          best = outcome;
          plan = candidate;
        }
      }
    }
    return structure.follow(plan);
  }

  private Optional<Scenario> justInTime(MaintenanceProblem structure) {
    Profile profile = structure.profile();
    double first = structure.yearAtTarget();
    if (first < earliestYear - SLACK || profile.beta0() < structure.targetBeta()) {
      return Optional.empty();
    }
    double step = (structure.horizonYears() - first) / TIME_STEPS;
    double targetWear = profile.wearAt(structure.targetBeta());
    double firstBeta = profile.betaAt(profile.initialWearYears() + profile.wearAddedBy(first));
    double[] costToGo = new double[TIME_STEPS + 1];
    Arrays.fill(costToGo, 0, TIME_STEPS, Double.POSITIVE_INFINITY);
    Action[] choice = new Action[TIME_STEPS];
    int[] following = new int[TIME_STEPS];
    for (int i = TIME_STEPS - 1; i >= 0; i--) {
      double year = first + i * step;
      double before = i == 0 ? firstBeta : structure.targetBeta();
      int soonest = (int) Math.min(TIME_STEPS, i + Math.ceil(leastIntervalYears / step - SLACK));
      for (Effect kind : kinds) {
        for (int j = soonest; j <= TIME_STEPS; j++) {
          double wear = targetWear - structure.wearAfter(new Action(year, kind), first + j * step);
          double needed = Math.max(0, profile.betaAt(wear) - before);
          if (wear < profile.wearAt(profile.beta0()) - SLACK
              || needed > kind.improvement() + SLACK) {
            break;
          }
          Action action = new Action(year, kind.withImprovement(needed));
          double cost = structure.apply(action, before).presentCost() + costToGo[j];
          if (cost < costToGo[i] * (1 + SLACK)) {
            costToGo[i] = cost;
            choice[i] = action;
            following[i] = j;
          }
        }
      }
    }
    if (Double.isInfinite(costToGo[0])) {
      return Optional.empty();
    }
    List<Action> actions = new ArrayList<>();
    for (int i = 0; i < TIME_STEPS; i = following[i]) {
      actions.add(choice[i]);
    }
    return Optional.of(new Scenario(ID, actions));
  }

  private Stream<Scenario> periodic(MaintenanceProblem structure, Effect kind) {
    double latest = Math.max(earliestYear, structure.yearAtTarget());
    return IntStream.rangeClosed(0, FIRST_YEARS)
        .mapToDouble(i -> latest - (latest - earliestYear) * i / FIRST_YEARS)
        .distinct()
        .boxed()
        .flatMap(
            first ->
                intervals(kind, structure.horizonYears() - first)
                    .mapToObj(every -> weakest(structure, first, every, kind)));
  }

  private DoubleStream intervals(Effect kind, double remainingYears) {
    return IntStream.rangeClosed(1, INTERVALS)
        .boxed()
        .flatMapToDouble(
            n ->
                DoubleStream.of(
                    remainingYears / n,
                    n,
                    leastIntervalYears,
                    kind.delayYears(),
                    kind.effectYears()))
        .filter(every -> every >= leastIntervalYears && every <= remainingYears)
        .distinct();
  }

  /** This timing with the least improvement that keeps the target, or comes as near as any. */
  private static Scenario weakest(
      MaintenanceProblem structure, double first, double every, Effect kind) {
    double horizon = structure.horizonYears();
    Scenario plan = Scenario.periodic(ID, first, every, kind, horizon);
    Outcome strongest = quickly(structure, plan);
    double goal = Math.min(structure.targetBeta(), strongest.minBeta()) - SLACK;
    double tooLittle = 0;
    double enough =
        strongest.actions().stream().mapToDouble(Outcome.Applied::improvement).max().orElse(0);
    for (int i = 0; i < BISECTIONS && enough > 0; i++) {
      double middle = (tooLittle + enough) / 2;
      Scenario weaker = Scenario.periodic(ID, first, every, kind.withImprovement(middle), horizon);
      if (quickly(structure, weaker).minBeta() >= goal) {
        enough = middle;
        plan = weaker;
      } else {
        tooLittle = middle;
      }
    }
    return plan;
  }

  /** A search grants itself no allowance for rounding. */
  private static Outcome quickly(MaintenanceProblem structure, Scenario scenario) {
    Outcome outcome = structure.follow(scenario, structure.horizonYears());
    boolean meets = outcome.minBeta() >= structure.targetBeta() - 1e-6;
    return new Outcome(ID, outcome.cost(), outcome.minBeta(), meets, outcome.actions(), List.of());
  }
}
