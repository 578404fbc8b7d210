package io.spanwatch.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The plans seen so far that no other beats on both cost and risk. While none keeps its
 * constraints, it holds the one that breaks them least.
 */
public final class Front {
  /** Sums of the same terms in another order differ by about this much. */
  private static final double ROUNDING = 1e-12;

  /** A plan, as the option that it takes for each decision. */
  public record Member(List<Integer> picks, Score score) {
    public int[] choices() {
      return picks.stream().mapToInt(Integer::intValue).toArray();
    }
  }

  private final TreeMap<Double, Member> byCost = new TreeMap<>();

  /** Cheapest first. */
  public List<Member> members() {
    return List.copyOf(byCost.values());
  }

  void offer(int[] picks, Score score) {
    if (!byCost.isEmpty()) {
      double breach = byCost.firstEntry().getValue().score().breach();
      if (score.breach() < breach
          || (breach > 0 && score.breach() == breach && score.cost() < byCost.firstKey())) {
        byCost.clear();
      } else if (score.breach() > 0) {
        return;
      }
    }
    Map.Entry<Double, Member> cheaper = byCost.floorEntry(score.cost() * (1 + ROUNDING));
    if (cheaper != null && cheaper.getValue().score().risk() <= score.risk() * (1 + ROUNDING)) {
      return;
    }
    Map.Entry<Double, Member> dearer = byCost.ceilingEntry(score.cost() * (1 - ROUNDING));
    while (dearer != null && dearer.getValue().score().risk() >= score.risk() * (1 - ROUNDING)) {
      byCost.remove(dearer.getKey());
      dearer = byCost.higherEntry(dearer.getKey());
    }
    byCost.put(score.cost(), new Member(Arrays.stream(picks).boxed().toList(), score));
  }

  /**
   * At most {@code most} of a front's points, with both ends, evenly spread along the curve as it
   * looks on both a linear and a logarithmic axis of risk.
   */
  public static <T> List<T> thinned(
      List<T> front, int most, ToDoubleFunction<T> cost, ToDoubleFunction<T> risk) {
    if (front.size() <= most) {
      return front;
    }
    T first = front.get(0);
    T last = front.get(front.size() - 1);
    double costSpan = cost.applyAsDouble(last) - cost.applyAsDouble(first);
    double riskSpan = risk.applyAsDouble(first) - risk.applyAsDouble(last);
    double floor = 1e-9 * riskSpan;
    double top = Math.log(risk.applyAsDouble(first) + floor);
    double logSpan = top - Math.log(risk.applyAsDouble(last) + floor);
    List<T> kept = new ArrayList<>();
    long lastStretch = -1;
    for (T point : front.subList(0, front.size() - 1)) {
      double way =
          (cost.applyAsDouble(point) - cost.applyAsDouble(first)) / costSpan
              + (risk.applyAsDouble(first) - risk.applyAsDouble(point)) / riskSpan
              + (top - Math.log(risk.applyAsDouble(point) + floor)) / logSpan;
      long stretch = Math.min(most - 2, (long) (way / 3 * (most - 1)));
      if (stretch > lastStretch) {
        kept.add(point);
        lastStretch = stretch;
      }
    }
    kept.add(last);
    return kept;
  }
}
