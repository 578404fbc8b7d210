package io.spanwatch.study.maintenance;

import io.spanwatch.checks.Require;
import io.spanwatch.study.maintenance.Outcome.Applied;
import io.spanwatch.study.maintenance.Outcome.Point;
import io.spanwatch.study.maintenance.Scenario.Action;
import java.util.ArrayList;
import java.util.List;

/** A deteriorating structure that must keep a target index until a horizon. */
public record MaintenanceProblem(
    Profile profile, ActionCosts costs, double targetBeta, double horizonYears) {
  /** Plans that touch the target are typed with rounded figures, so this much below it counts. */
  private static final double ROUNDING_BETA = 1e-3;

  private static final double DRAWING_STEP_YEARS = 1;

  public MaintenanceProblem {
    Require.finite("target_beta", targetBeta);
    Require.between("horizon_years", Require.positive("horizon_years", horizonYears), 0, 300);
  }

  /**
   * Follows the index to the horizon. Where effects overlap, the strongest holds. An action in year
   * 0 comes before the first reading of the index.
   */
  public Outcome follow(Scenario scenario) {
    return follow(scenario, DRAWING_STEP_YEARS);
  }

  /** As {@link #follow(Scenario)}, with a point of the profile at least once in each step. */
  Outcome follow(Scenario scenario, double stepYears) {
    List<Action> actions = scenario.actions();
    List<Action> active = new ArrayList<>();
    List<Applied> applied = new ArrayList<>();
    List<Point> points = new ArrayList<>();
    double wear = profile.initialWearYears();
    double minBeta = Double.POSITIVE_INFINITY;
    double cost = 0;
    double year = 0;
    points.add(new Point(0, profile.betaAt(wear)));
    while (year < horizonYears) {
      while (applied.size() < actions.size() && actions.get(applied.size()).year() <= year) {
        Action action = actions.get(applied.size());
        Applied done = apply(action, profile.betaAt(wear));
        if (done.improvement() > 0) {
          wear = profile.wearAt(done.betaBefore() + done.improvement());
          points.add(new Point(year, profile.betaAt(wear)));
        }
        applied.add(done);
        active.add(action);
        cost += done.presentCost();
      }
      double next = Math.min(horizonYears, (Math.floor(year / stepYears) + 1) * stepYears);
      if (applied.size() < actions.size()) {
        next = Math.min(next, actions.get(applied.size()).year());
      }
      next = endOfConstantRate(active, year, next);
      wear += wearBetween(active, year, next);
      year = next;
      points.add(new Point(year, profile.betaAt(wear)));
      minBeta = Math.min(minBeta, profile.betaAt(wear));
    }
    boolean meets = minBeta >= targetBeta - ROUNDING_BETA;
    return new Outcome(scenario.id(), cost, minBeta, meets, applied, points);
  }

  /** The year in which the index reaches the target with no maintenance; at most the horizon. */
  double yearAtTarget() {
    double spare = profile.wearAt(targetBeta) - profile.initialWearYears();
    if (profile.betaAt(profile.initialWearYears()) < targetBeta) {
      return 0;
    }
    double early = 0;
    double late = horizonYears;
    while (late - early > 1e-12) {
      double middle = (early + late) / 2;
      if (profile.wearAddedBy(middle) <= spare) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return Math.min(horizonYears, Math.rint(early * 1e9) / 1e9);
  }

  /** An action is paid for the improvement that it achieves, which stops at β0. */
  Applied apply(Action action, double betaBefore) {
    Effect effect = action.effect();
    double achieved = Math.max(0, Math.min(effect.improvement(), profile.beta0() - betaBefore));
    double cost = costs.of(achieved, effect.preventedFall(profile.ratePerYear()));
    return new Applied(
        action.year(),
        betaBefore,
        achieved,
        effect.delayYears(),
        effect.rateReductionPerYear(),
        effect.effectYears(),
        cost,
        costs.present(cost, action.year()));
  }

  /** The wear added between an action and a later year, with no other action in force. */
  double wearAfter(Action action, double year) {
    List<Action> active = new ArrayList<>(List.of(action));
    double wear = 0;
    for (double from = action.year(); from < year; ) {
      double to = endOfConstantRate(active, from, year);
      wear += wearBetween(active, from, to);
      from = to;
    }
    return wear;
  }

  /** Also drops the actions whose effect is over. */
  private static double endOfConstantRate(List<Action> active, double from, double latest) {
    active.removeIf(action -> action.year() + action.effect().effectYears() <= from);
    double end = latest;
    for (Action action : active) {
      double delayEnd = action.year() + action.effect().delayYears();
      end =
          Math.min(end, delayEnd > from ? delayEnd : action.year() + action.effect().effectYears());
    }
    return end;
  }

  private double wearBetween(List<Action> active, double from, double to) {
    double share = 1;
    for (Action action : active) {
      double since = (from + to) / 2 - action.year();
      share = Math.min(share, action.effect().rateShare(since, profile.ratePerYear()));
    }
    return share * (profile.wearAddedBy(to) - profile.wearAddedBy(from));
  }
}
