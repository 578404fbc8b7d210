package io.spanwatch.inspection;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.reliability.StandardNormal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How likely a section's findings are for each life that it may have, where the life is the damage
 * at which it fails. The findings share one initial depth, which is integrated out.
 *
 * <p>Lives and damages are taken as multiples of the largest damage at any finding. New traffic
 * scales all of those damages nearly alike, so the table outlasts it, and sections that were
 * inspected on the same days share one.
 */
final class Likelihood {
  private static final Cache<Key, Likelihood> TABLES =
      Caches.ofWeight(2_000_000, table -> 2 * table.edges.length + 10 * table.outcomes.size());

  /** Damages are rounded to this step of their logarithm. */
  private static final double ROUNDING = 2.5e-4;

  private static final double USUAL_STEP = 0.02;
  private static final double GAUSS_NODE = 0.5 / Math.sqrt(3);
  private static final double LEAST_Z = -5;

  private record Key(CrackGrowth growth, List<Outcome> outcomes) {}

  /**
   * The lives at which the cells meet, rising. The first cell starts at 0, and the last has no end.
   */
  final double[] edges;

  /** One for each cell. */
  final double[] values;

  private final CrackGrowth growth;

  /** The largest damage first, which is the order in which they come to see a crack. */
  private final List<Outcome> outcomes;

  private final int lastCrack;

  private Likelihood(Key key) {
    growth = key.growth();
    outcomes = key.outcomes();
    lastCrack =
        outcomes.stream().map(one -> one.kind() != Outcome.Kind.NOTHING).toList().lastIndexOf(true);
    edges = edges();
    values = new double[edges.length + 1];
    values[0] = at(edges[0] / 2);
    for (int cell = 1; cell < edges.length; cell++) {
      values[cell] = at(Math.sqrt(edges[cell - 1] * edges[cell]));
    }
    values[edges.length] = at(2 * edges[edges.length - 1]);
  }

  /** The unit must be positive, and no less than any outcome's damage. */
  static Likelihood of(CrackGrowth growth, List<Outcome> outcomes, double unitDamage) {
    List<Outcome> relative = new ArrayList<>();
    for (Outcome one : outcomes) {
      double steps = Math.rint(Math.log(one.damage() / unitDamage) / ROUNDING);
      relative.add(one.atDamage(Math.exp(steps * ROUNDING)));
    }
    relative.sort(Comparator.comparingDouble(Outcome::damage).reversed());
    return TABLES.get(new Key(growth, relative), Likelihood::new);
  }

  /**
   * A crack grows fastest at the end of its life, so cells are narrow just past the damage at which
   * one was measured. They widen where so little of the life is used that nothing can be seen.
   */
  private double[] edges() {
    DoubleStream.Builder found = DoubleStream.builder();
    double logLife = Math.max(-7, Math.log(outcomes.get(outcomes.size() - 1).damage()));
    while (logLife < 5) {
      found.add(Math.exp(logLife));
      double step =
          USUAL_STEP * Math.exp(1.5 * Math.max(0, Math.abs(logLife) - (logLife < 0 ? 5 : 0.7)));
      for (Outcome one : outcomes) {
        double past =
            one.depthMm() > 0 || one.damage() == 1 ? logLife - Math.log(one.damage()) : Double.NaN;
        if (past < -1e-9) {
          step = Math.min(step, -past);
        } else if (past < 1 && one.depthMm() > 0) {
          step = Math.min(step, 0.002 + 0.05 * past);
        }
      }
      logLife += step;
    }
    return found.build().toArray();
  }

  /**
   * Each finding's likelihood jumps at the initial depth from which its crack could be reported, so
   * the integral is taken from one jump to the next.
   */
  private double at(double life) {
    double factor = 1;
    int first = 0;
    while (first < outcomes.size() && outcomes.get(first).damage() >= life) {
      factor *= outcomes.get(first++).likelihood(CrackGrowth.depthMm(growth.criticalRoot()));
    }
    if (first == outcomes.size()) {
      return factor;
    }
    double fromZ = jump(first, life);
    double sum = lastCrack < first ? StandardNormal.cdf(fromZ) : 0;
    for (int last = first; last < outcomes.size(); last++) {
      double toZ = jump(last + 1, life);
      sum += last < lastCrack ? 0 : integral(life, first, last, fromZ, toZ);
      fromZ = toZ;
    }
    return factor * sum;
  }

  /** A rare initial depth matters only where it may explain a crack. */
  private double jump(int outcome, double life) {
    double mostZ = lastCrack < 0 ? 4.5 : 7.5;
    return outcome == outcomes.size()
        ? mostZ
        : Math.max(
            LEAST_Z, Math.min(mostZ, growth.reportedFromZ(outcomes.get(outcome).damage() / life)));
  }

  /** By Gauss's rule with two points, over the findings that can see the crack. */
  private double integral(double life, int first, int last, double fromZ, double toZ) {
    int pieces = (int) Math.ceil((toZ - fromZ) * (lastCrack < 0 ? 1 : 2));
    double width = (toZ - fromZ) / Math.max(1, pieces);
    double sum = 0;
    for (int node = 0; node < 2 * pieces; node++) {
      int piece = node / 2;
      double z = fromZ + width * (piece + 0.5 + (node % 2 == 0 ? -GAUSS_NODE : GAUSS_NODE));
      double initialRoot = CrackGrowth.initialRoot(z);
      double term = StandardNormal.density(z);
      for (int i = first; i <= last; i++) {
        Outcome one = outcomes.get(i);
        term *= one.likelihood(CrackGrowth.depthMm(growth.root(initialRoot, one.damage() / life)));
      }
      sum += term;
    }
    return sum * width / 2;
  }
}
