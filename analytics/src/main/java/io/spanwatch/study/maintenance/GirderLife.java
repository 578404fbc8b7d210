package io.spanwatch.study.maintenance;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.study.corrosion.FailureProfile;
import io.spanwatch.study.corrosion.GirderBridgeReliability;
import io.spanwatch.study.corrosion.GirderSchedule;
import io.spanwatch.study.corrosion.GirderSteel;
import io.spanwatch.study.corrosion.ResistanceMethod;
import io.spanwatch.study.maintenance.GirderPlan.Replacement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Prices and checks the plans for one bridge, from its opening to the end of its life. */
public final class GirderLife {
  private static final int MOST_REMEMBERED = 100_000;

  final int years;
  final GirderCosts costs;
  final GirderRules rules;
  private final GirderBridgeReliability reliability;
  private final Cache<List<GirderSchedule>, FailureProfile> profiles =
      Caches.ofSize(MOST_REMEMBERED);

  /**
   * The steel, and what it costs more than carbon steel, as a share.
   *
   * @param built the steel of the original girders
   * @param replacing that of the new ones
   */
  record Strategy(GirderSteel built, GirderSteel replacing, double premium, int repaintEveryYears) {
    double factor(GirderSteel steel) {
      return steel == GirderSteel.CARBON ? 1 : 1 + premium;
    }
  }

  public GirderLife(
      GirderBridgeReliability reliability, int years, GirderCosts costs, GirderRules rules) {
    this.reliability = reliability;
    this.years = years;
    this.costs = costs;
    this.rules = rules;
  }

  ResistanceMethod resistance() {
    return reliability.bridge().resistance();
  }

  /** The replacements are in order of year. */
  GirderPlan plan(Strategy strategy, List<Replacement> replacements) {
    List<GirderSchedule> schedules = schedules(strategy, replacements);

    FailureProfile profile = profiles.get(schedules, all -> reliability.profile(all, years));
    double cost = costs.initial() * strategy.factor(strategy.built());
    for (Replacement job : replacements) {
      double share = job.scheme() == ReplacementScheme.ALL ? 1 : costs.partialShare();
      cost +=
          costs.present(
              share * costs.replacement() * strategy.factor(strategy.replacing()), job.year());
    }
    List<Integer> repaints =
        schedules.stream().flatMap(one -> one.repaintYears().stream()).toList();
    cost += repaints.stream().mapToDouble(year -> costs.present(costs.repaint(), year)).sum();
    return new GirderPlan(
        cost,
        profile.risk(costs.failure(), costs.discountRate()),
        profile.lifetimeProbability(),
        StandardNormal.index(profile.lifetimeProbability()),
        profile.lowestGirderBeta(),
        profile.lowestGirderBeta() >= rules.leastGirderBeta()
            && yearsTooSoon(strategy, replacements) == 0,
        replacements,
        repaints.stream().distinct().sorted().toList(),
        IntStream.rangeClosed(1, years).mapToObj(profile::annualBeta).toList());
  }

  /** By how many years, in all, the replacements follow each other or a repainting too closely. */
  int yearsTooSoon(Strategy strategy, List<Replacement> replacements) {
    int shortfall = 0;
    for (int i = 1; i < replacements.size(); i++) {
      int interval = replacements.get(i).year() - replacements.get(i - 1).year();
      shortfall += Math.max(0, rules.leastIntervalYears() - interval);
    }
    for (GirderSchedule girder : schedules(strategy, replacements)) {
      for (GirderSchedule.Replacement job : girder.replacements()) {
        for (int repaint : girder.repaintYears()) {
          if (repaint < job.year()) {
            shortfall += Math.max(0, rules.leastYearsAfterRepaint() - (job.year() - repaint));
          }
        }
      }
    }
    return shortfall;
  }

  private List<GirderSchedule> schedules(Strategy strategy, List<Replacement> replacements) {
    int girders = reliability.bridge().girders();
    List<GirderSchedule> schedules = new ArrayList<>();
    for (int girder = 0; girder < girders; girder++) {
      List<GirderSchedule.Replacement> own = new ArrayList<>();
      for (Replacement job : replacements) {
        if (job.scheme().includes(girder, girders)) {
          own.add(new GirderSchedule.Replacement(job.year(), strategy.replacing()));
        }
      }
      schedules.add(
          GirderSchedule.repaintedEvery(
              strategy.repaintEveryYears(), strategy.built(), 0, own, years));
    }
    return schedules;
  }
}
