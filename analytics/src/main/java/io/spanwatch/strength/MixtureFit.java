package io.spanwatch.strength;

import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.LoadKind.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Splits daily maxima into kinds, and fits each apart, since one fit to a mixture misses its rare
 * kind (Caprani et al. 2008). Arrays of effects are in falling order.
 */
final class MixtureFit {
  /** With fewer days than this, a kind has no tail to fit. */
  private static final int LEAST_FOR_A_TAIL = 12;

  /** A fit that expects the largest effect less often than this in its own record is wrong. */
  static final double CONTRADICTED_BELOW = 0.01;

  /** The same for a fit to the effects below a gap, and the effect above it. */
  private static final double GAP_BELOW = 0.002;

  /** The logarithm of the likelihood ratio from which a bend in the tail is believed. */
  private static final double BEND_FROM = 6;

  /** Scales round, so effects that differ by less than this share tell nothing of the scatter. */
  private static final double LEAST_SCATTER = 0.015;

  /** With fewer days than this, a rare kind is known better from all of them than from its tail. */
  private static final int LEAST_FOR_A_RARE_TAIL = 40;

  /**
   * A sum of trucks scatters less, for its size, than one truck. This allows for the overlap's
   * scatter too, and was chosen on simulated traffic.
   */
  private static final double MOST_SCATTER_TOGETHER = 1.7;

  private static final int ANCHOR_DAYS = 4;

  private final double years;

  private MixtureFit(double years) {
    this.years = years;
  }

  static List<LoadKind> of(DailyMaxima days) {
    MixtureFit fit = new MixtureFit(days.years());
    List<LoadKind> kinds = new ArrayList<>(fit.kinds(Name.ALONE, falling(days.alone())));
    double[] together = falling(days.together());
    List<LoadKind> meetings = fit.kinds(Name.TOGETHER, together);
    kinds.addAll(
        meetings.size() == 1 ? List.of(fit.limited(meetings.get(0), together, kinds)) : meetings);
    return List.copyOf(kinds);
  }

  private List<LoadKind> kinds(Name name, double[] effects) {
    if (effects.length < LEAST_FOR_A_TAIL) {
      return effects.length == 0 ? List.of() : List.of(LoadKind.ofFew(name, effects, years));
    }
    int exceptional = aboveWidestGap(name, effects);
    int tailDays = tailDays(effects);
    // Where the top is flatter than the rest, the rest says nothing about it.
    for (int bend; exceptional == 0 && (bend = bend(name, effects, tailDays)) != 0; ) {
      exceptional = Math.max(0, bend);
      tailDays = bend < 0 ? -bend : tailDays;
    }
    if (exceptional == 0) {
      LoadKind whole =
          name == Name.EXCEPTIONAL && effects.length < LEAST_FOR_A_RARE_TAIL
              ? LoadKind.ofFew(name, effects, years)
              : tail(name, effects, tailDays);
      if (!isContradicted(whole, effects)) {
        return List.of(whole);
      }
      exceptional = 1;
    }
    List<LoadKind> kinds =
        new ArrayList<>(kinds(name, Arrays.copyOfRange(effects, exceptional, effects.length)));
    kinds.addAll(kinds(Name.EXCEPTIONAL, Arrays.copyOf(effects, exceptional)));
    return kinds;
  }

  /** How many effects lie above the gap that the fit to those below it finds least likely. */
  private int aboveWidestGap(Name name, double[] effects) {
    int above = 0;
    double least = GAP_BELOW;
    for (int rank = 1;
        rank <= Math.min(effects.length / 2, effects.length - LEAST_FOR_A_TAIL);
        rank++) {
      if (effects[rank - 1] > (1 + 2 * LEAST_SCATTER) * effects[rank]) {
        double[] below = Arrays.copyOfRange(effects, rank, effects.length);
        double expected =
            years * tail(name, below, tailDays(below)).exceedancesPerYear(effects[rank - 1]);
        if (expected < least) {
          least = expected;
          above = rank;
        }
      }
    }
    return above;
  }

  /**
   * The slopes between neighbours on probability paper are nearly independent and exponential. This
   * finds where their mean changes.
   *
   * @return the days above the change, negative if the top is the flatter part; 0 for no change
   */
  private static int bend(Name name, double[] effects, int tailDays) {
    double[] scores = scores(name, effects.length, tailDays + 1);
    double least = LEAST_SCATTER * effects[tailDays];
    double[] sums = new double[tailDays + 1];
    for (int i = 0; i < tailDays; i++) {
      sums[i + 1] = sums[i] + (effects[i] - effects[i + 1]) / (scores[i] - scores[i + 1]);
    }
    int bend = 0;
    double best = BEND_FROM;
    for (int above = 1; above < tailDays; above++) {
      int below = tailDays - above;
      double upper = sums[above] / above;
      double lower = (sums[tailDays] - sums[above]) / below;
      // Rounding may have hidden some of the flatter part's slope, but gives it no bend.
      if (upper > lower) {
        lower = Math.min(upper, Math.max(lower, least / (scores[above] - scores[tailDays])));
      } else {
        upper = Math.min(lower, Math.max(upper, least / (scores[0] - scores[above])));
      }
      double gain =
          tailDays * Math.log((above * upper + below * lower) / tailDays)
              - above * Math.log(upper)
              - below * Math.log(lower);
      if (gain > best && (upper > lower ? below >= 5 : above >= LEAST_FOR_A_TAIL)) {
        best = gain;
        bend = upper > lower ? above : -above;
      }
    }
    return bend;
  }

  /** The scale is the mean excess over the next largest effect, divided by that of the scores. */
  private LoadKind tail(Name name, double[] effects, int tailDays) {
    double[] scores = scores(name, effects.length, tailDays + 1);
    double pivot = effects[tailDays];
    double scale =
        (StatUtils.mean(effects, 0, tailDays) - pivot)
            / (StatUtils.mean(scores, 0, tailDays) - scores[tailDays]);
    return new LoadKind(
        name,
        effects.length,
        eventsPerDay(name) * effects.length / years,
        pivot,
        scores[tailDays],
        Math.max(scale, LEAST_SCATTER * pivot),
        1 / Math.sqrt(tailDays));
  }

  /**
   * Where meetings are few, their effects differ mostly by how far the trucks overlapped, and that
   * ends at side by side. Their tail then starts from the largest, with the scatter of the trucks.
   */
  private LoadKind limited(LoadKind meetings, double[] effects, List<LoadKind> alone) {
    LoadKind trucks =
        alone.stream()
            .filter(kind -> kind.days() >= LEAST_FOR_A_TAIL)
            .max(Comparator.comparingDouble(kind -> kind.scale() / kind.pivot()))
            .orElse(null);
    if (trucks == null) {
      return meetings;
    }
    int top = Math.min(ANCHOR_DAYS, (effects.length + 1) / 2);
    double pivot = StatUtils.mean(effects, 0, top);
    LoadKind limited =
        new LoadKind(
            Name.TOGETHER,
            effects.length,
            eventsPerDay(Name.TOGETHER) * effects.length / years,
            pivot,
            StatUtils.mean(scores(Name.TOGETHER, effects.length, top)),
            MOST_SCATTER_TOGETHER * pivot * trucks.scale() / trucks.pivot(),
            trucks.scaleCov());
    return limited.scale() < meetings.scale() && !isContradicted(limited, effects)
        ? limited
        : meetings;
  }

  private boolean isContradicted(LoadKind kind, double[] effects) {
    return years * kind.exceedancesPerYear(effects[0]) < CONTRADICTED_BELOW;
  }

  /** The largest third, or half of a short record. The rest are weekends and quiet days. */
  private static int tailDays(double[] effects) {
    return Math.max(effects.length / 3, Math.min(effects.length / 2, 15));
  }

  /** The normal scores of the events that are the largest of so many daily maxima. */
  private static double[] scores(Name name, int days, int count) {
    double[] scores = new double[count];
    Arrays.setAll(
        scores,
        rank ->
            -StandardNormal.quantile(
                DailyMaxima.exceedancesPerDay(rank, days) / eventsPerDay(name)));
    return scores;
  }

  /** The more events a day's maximum is chosen from, the nearer its tail is to Gumbel's. */
  private static double eventsPerDay(Name name) {
    return switch (name) {
      case ALONE -> 100;
      case TOGETHER -> 10;
      case EXCEPTIONAL -> 2;
    };
  }

  private static double[] falling(double[] effects) {
    return Arrays.stream(effects)
        .filter(effect -> effect > 0)
        .map(effect -> -effect)
        .sorted()
        .map(effect -> -effect)
        .toArray();
  }
}
