package io.spanwatch.study.network;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.study.corrosion.GirderBridgeReliability;
import io.spanwatch.study.corrosion.GirderSchedule;
import io.spanwatch.study.corrosion.GirderSteel;
import io.spanwatch.study.maintenance.LinearProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The part of a bridge that ages and can be replaced.
 *
 * @param likeForLike its replacement by the same again; null if it is not to be replaced
 * @param a709 its replacement in A709-50CR steel; null if that is not on offer
 */
public record Superstructure(
    int ageYears,
    int serviceLifeYears,
    Ageing ageing,
    @Nullable Replacement likeForLike,
    @Nullable Replacement a709) {
  /** The service life and the interval between repaintings where a study gives none. */
  public static final int USUAL_SERVICE_LIFE_YEARS = 75;

  public static final int USUAL_REPAINT_EVERY_YEARS = 25;

  private static final int AGES_CACHED = 500;

  /** Frangopol and Han (2022) replace nothing this near the end of its service life. */
  private static final int LAST_YEARS_LEFT_ALONE = 10;

  /**
   * How a superstructure fares from new.
   *
   * @param annualProbability of failing in the year that ends at an age, having stood until then
   * @param repaintEveryYears 0 if it is never repainted
   */
  public record Ageing(
      IntToDoubleFunction annualProbability, int repaintEveryYears, double repaintCost) {
    /** From an annual index that falls in a straight line with age. */
    public static Ageing of(LinearProfile profile, int repaintEveryYears, double repaintCost) {
      return new Ageing(
          age -> StandardNormal.cdf(-profile.betaAt(profile.wearAddedBy(age))),
          repaintEveryYears,
          repaintCost);
    }

    /** From the corrosion of its girders, worked out for each age when it is first needed. */
    public static Ageing of(
        GirderBridgeReliability girders,
        GirderSteel steel,
        int repaintEveryYears,
        double repaintCost) {
      int every = repaintEveryYears > 0 ? repaintEveryYears : Integer.MAX_VALUE;
      Cache<Integer, Double> byAge = Caches.ofSize(AGES_CACHED);
      Function<Integer, Double> solve =
          age ->
              girders
                  .profile(GirderSchedule.repaintedEvery(every, steel, age - 1, List.of(), 1), 1)
                  .annualProbability(1);
      return new Ageing(age -> byAge.get(age, solve), repaintEveryYears, repaintCost);
    }
  }

  /** A new superstructure, with the words that stand for the job in a programme. */
  public record Replacement(String action, double cost, Ageing ageing) {
    /** The same girders in A709-50CR, which is never repainted. */
    public static Replacement inA709(GirderBridgeReliability girders, double cost) {
      return new Replacement(
          "replace in A709-50CR", cost, Ageing.of(girders, GirderSteel.A709_50CR, 0, 0));
    }
  }

  /** The last year of the plan in which it may be replaced; negative if there is none. */
  int lastReplacementYear(LifeCycle life) {
    return likeForLike == null
        ? -1
        : Math.min(life.horizonYears() - 1, serviceLifeYears - LAST_YEARS_LEFT_ALONE - ageYears);
  }

  /** For each year of the plan, if it is never replaced. */
  double[] probabilities(LifeCycle life) {
    double[] probabilities = new double[life.horizonYears()];
    Arrays.setAll(
        probabilities, year -> ageing.annualProbability().applyAsDouble(ageYears + year + 1));
    return probabilities;
  }

  Programme kept(String bridge, double consequence, LifeCycle life) {
    return Programme.of(
        life.risk(probabilities(life), consequence),
        repaints(bridge, ageing, -ageYears, life.horizonYears(), life));
  }

  /** Replaced at the start of {@code year}, which restarts its age and its repainting. Eq. 6. */
  Programme replaced(String bridge, double consequence, LifeCycle life, Replacement by, int year) {
    double[] probabilities = probabilities(life);
    double riskBefore = life.risk(probabilities, consequence);
    for (int later = year; later < probabilities.length; later++) {
      probabilities[later] = by.ageing().annualProbability().applyAsDouble(later - year + 1);
    }
    double risk = life.risk(probabilities, consequence);
    List<Work> works = repaints(bridge, ageing, -ageYears, year, life);
    double present = life.present(by.cost(), year);
    works.add(new Work(year, bridge, null, by.action(), by.cost(), present, riskBefore - risk));
    works.addAll(repaints(bridge, by.ageing(), year, life.horizonYears(), life));
    return Programme.of(risk, works);
  }

  private static List<Work> repaints(
      String bridge, Ageing ageing, int builtYear, int endYear, LifeCycle life) {
    List<Work> works = new ArrayList<>();
    int every = ageing.repaintEveryYears();
    double cost = ageing.repaintCost();
    for (int year = builtYear + every; every > 0 && year < endYear; year += every) {
      if (year >= 0) {
        works.add(new Work(year, bridge, null, "repaint", cost, life.present(cost, year), 0));
      }
    }
    return works;
  }
}
