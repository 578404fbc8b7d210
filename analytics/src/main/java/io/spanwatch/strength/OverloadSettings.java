package io.spanwatch.strength;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Extremes;
import io.spanwatch.structure.InfluenceLine;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The {@code reliability} block of a bridge file.
 *
 * @param minDays the well-monitored days that a fit needs
 * @param minHoursPerDay the monitored hours that make a day well monitored
 * @param dynamicFactor on the static effect of measured vehicles
 * @param sideBySideFactor on the measured effect, for what the records cannot show, such as queues
 * @param modelCov of a lognormal factor with mean 1 on every traffic effect
 */
public record OverloadSettings(
    DesignLoad designLoad,
    int minDays,
    int minHoursPerDay,
    double dynamicFactor,
    double sideBySideFactor,
    double modelCov) {

  /** A fit looks back over this many well-monitored days at most. */
  public static final int MOST_DAYS = 365;

  public static final OverloadSettings DEFAULT =
      new OverloadSettings(DesignLoad.LM1, 30, 20, 1.1, 1, 0.1);

  /**
   * The design load's effect in one sense. The lanes that bear on the girder most get the heaviest
   * notional lanes. HL-93 has the 0.85 of Frangopol and Han's Eq. 15 where two or more are loaded.
   *
   * @param lanes what a load in each lane does to the section
   */
  public double designEffect(List<LaneLine> lanes, Sense sense) {
    IdentityHashMap<InfluenceLine, List<Extremes>> byLine = new IdentityHashMap<>();
    ToDoubleBiFunction<LaneLine, Integer> atRank =
        (lane, rank) -> {
          List<Extremes> byRank = byLine.computeIfAbsent(lane.line(), this::notionalLanes);
          return lane.adverse(byRank.get(Math.min(rank, byRank.size() - 1)), sense.sign());
        };
    List<LaneLine> ranked =
        lanes.stream()
            .filter(lane -> atRank.applyAsDouble(lane, 0) > 1e-6)
            .sorted(Comparator.comparingDouble(lane -> -atRank.applyAsDouble(lane, 0)))
            .toList();
    double sum = 0;
    for (int rank = 0; rank < ranked.size(); rank++) {
      sum += atRank.applyAsDouble(ranked.get(rank), rank);
    }
    return designLoad == DesignLoad.HL93 && ranked.size() > 1 ? 0.85 * sum : sum;
  }

  /**
   * The yearly maximum under the design load. LM1 holds its dynamic part, and is normal with a cov
   * of 0.2 (Venanzi et al., Table 1). HL-93 gains 10 %, and is Gumbel (Frangopol and Han, Table 6).
   */
  Distribution designMaximum(double designEffect, Sense sense) {
    if (designLoad == DesignLoad.LM1) {
      return Distribution.normalWithCov(designEffect, 0.2);
    }
    double mean = 1.1 * (sense.effect() == Effect.MOMENT ? 1.20 : 1.18) * designEffect;
    return Distribution.Gumbel.withMoments(mean, 0.19 * mean);
  }

  private List<Extremes> notionalLanes(InfluenceLine line) {
    return IntStream.range(0, designLoad == DesignLoad.LM1 ? 4 : 1)
        .mapToObj(rank -> designLoad.effect(line, rank))
        .toList();
  }
}
