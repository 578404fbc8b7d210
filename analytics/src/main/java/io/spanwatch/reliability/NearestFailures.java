package io.spanwatch.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds where a margin changes sign nearest to the origin, from its sign alone. This serves a
 * margin that jumps, and so has no design point. The points are rough, and good only to sample
 * around.
 */
public final class NearestFailures {
  private static final int RANDOM_RAYS = 2_000;
  private static final int STARTS = 32;
  private static final double FARTHEST = 40;

  private final int size;
  private final Margin margin;
  private final double sign;
  private final SplittableRandom random = new SplittableRandom(1);

  private NearestFailures(int size, Margin margin) {
    this.size = size;
    this.margin = margin;
    this.sign = margin.at(new double[size]) < 0 ? -1 : 1;
  }

  /** Nearest first. There are none if the margin was never seen both to hold and to fail. */
  public static List<DesignPoint> of(RandomVector variables, LimitState limitState) {
    int size = variables.size();
    Margin margin = variables.margin(limitState);
    return Double.isNaN(margin.at(new double[size]))
        ? List.of()
        : new NearestFailures(size, margin).search();
  }

  private List<DesignPoint> search() {
    List<double[]> crossings = new ArrayList<>();
    for (int ray = 0; ray < 2 * size + RANDOM_RAYS; ray++) {
      double[] direction = Vectors.ray(ray, size, random);
      for (double radius = 0.25; radius < FARTHEST; radius += Math.max(0.25, radius / 8)) {
        if (isAcross(Vectors.scaled(direction, radius))) {
          crossings.add(drawnIn(Vectors.scaled(direction, radius)));
          break;
        }
      }
    }
    crossings.sort(Comparator.comparingDouble(Vectors::norm));
    List<double[]> nearest =
        apart(crossings).stream()
            .map(this::descend)
            .sorted(Comparator.comparingDouble(Vectors::norm))
            .toList();
    return apart(nearest).stream()
        .map(
            u -> new DesignPoint(sign * Vectors.norm(u), Vectors.scaled(u, sign / Vectors.norm(u))))
        .toList();
  }

  /** The first few, without those that lie beside an earlier one. */
  private static List<double[]> apart(List<double[]> points) {
    List<double[]> kept = new ArrayList<>();
    for (double[] u : points) {
      if (kept.size() < STARTS && kept.stream().allMatch(other -> Vectors.distance(u, other) > 1)) {
        kept.add(u);
      }
    }
    return kept;
  }

  /** Random turns about the origin, which widen while they lead nearer and narrow otherwise. */
  private double[] descend(double[] start) {
    double[] u = start;
    double turn = 0.3;
    for (int step = 0; step < 200 + 50 * size; step++) {
      double radius = Vectors.norm(u);
      double[] turned = Vectors.plus(u, turn * radius, Vectors.randomUnit(size, random));
      turned = Vectors.scaled(turned, 0.9999 * radius / Vectors.norm(turned));
      boolean nearer = isAcross(turned);
      u = nearer ? drawnIn(turned) : u;
      turn = Math.max(0.01, Math.min(0.5, turn * (nearer ? 1.5 : 0.95)));
    }
    return u;
  }

  /** By bisection towards the origin, to a point that is still across. */
  private double[] drawnIn(double[] u) {
    double share = 1;
    for (double step = 0.5; step > 1e-4; step /= 2) {
      share -= isAcross(Vectors.scaled(u, share - step)) ? step : 0;
    }
    return Vectors.scaled(u, share);
  }

  private boolean isAcross(double[] u) {
    double value = margin.at(u);
    return sign > 0 ? value < 0 : value >= 0;
  }
}
