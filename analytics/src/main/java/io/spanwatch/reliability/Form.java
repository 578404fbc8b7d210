package io.spanwatch.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The first-order reliability method: β is the distance to the nearest point of failure. */
public final class Form {
  /** A design point this much farther than the nearest adds nothing to the probability. */
  private static final double RELEVANT_DISTANCE = 2.5;

  private static final int RANDOM_RAYS = 16;
  private static final int MOST_CORNER_SEARCHES = 4;
  private static final int MOST_DESIGN_POINTS = 32;

  private final int size;
  private final double sign;
  private final Margin margin;
  private final LocalSearch search;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<DesignPoint> found = new ArrayList<>();

  private Form(int size, Margin signed) {
    this.size = size;
    double atOrigin = signed.at(new double[size]);
    if (Double.isNaN(atOrigin)) {
      atOrigin = signed.at(Vectors.scaled(Vectors.randomUnit(size, random), 1e-6));
    }
    if (Double.isNaN(atOrigin)) {
      throw new NotConvergedException(
          "the search cannot converge: the limit state has no value at the variables' medians");
    }
    this.sign = atOrigin < 0 ? -1 : 1;
    this.margin = atOrigin < 0 ? u -> -signed.at(u) : signed;
    this.search = new LocalSearch(margin);
  }

  /**
   * All design points that matter, nearest first. It searches from the medians, along each axis and
   * along fixed pseudo-random rays, so the same problem always has the same answer.
   *
   * @throws NotConvergedException if it finds none
   */
  public static List<DesignPoint> designPoints(RandomVector variables, LimitState limitState) {
    return designPoints(variables.size(), variables.margin(limitState));
  }

  /**
   * The design point reached from the medians, for a limit state known to have only one. It falls
   * back on {@link #designPoints} if that search fails.
   */
  public static DesignPoint designPoint(RandomVector variables, LimitState limitState) {
    Form form = new Form(variables.size(), variables.margin(limitState));
    return form.search
        .from(new double[form.size], List.of())
        .map(form::signed)
        .orElseGet(() -> form.searchEverywhere().get(0));
  }

  static List<DesignPoint> designPoints(int size, Margin margin) {
    return new Form(size, margin).searchEverywhere();
  }

  private List<DesignPoint> searchEverywhere() {
    List<double[]> stalls = new ArrayList<>();
    searchFrom(new double[size], stalls);
    // In many dimensions a ray meets even the nearest plane far out, at a slant.
    double reach = found.isEmpty() ? 40 : (found.get(0).beta() + 1) * (1 + 2 * Math.sqrt(size));
    List<double[]> starts = new ArrayList<>();
    for (int ray = 0; ray < 2 * size + RANDOM_RAYS; ray++) {
      starts.addAll(startsAlong(Vectors.ray(ray, size, random), reach));
    }
    starts.forEach(start -> searchFrom(start, stalls));
    stalls.sort(Comparator.comparingDouble(this::promise));
    List<double[]> tried = new ArrayList<>();
    for (double[] stall : stalls) {
      if (tried.size() < MOST_CORNER_SEARCHES
          && (found.isEmpty() || promise(stall) < found.get(0).beta() + 2 * RELEVANT_DISTANCE)
          && tried.stream().allMatch(other -> Vectors.distance(other, stall) > 0.3)) {
        tried.add(stall);
        search.cornerFrom(stall, random).ifPresent(this::keep);
      }
    }
    if (found.isEmpty()) {
      throw search.failure();
    }
    double nearest = found.get(0).beta();
    return found.stream()
        .filter(point -> point.beta() < nearest + RELEVANT_DISTANCE)
        .limit(MOST_DESIGN_POINTS)
        .map(this::signed)
        .toList();
  }

  private void searchFrom(double[] start, List<double[]> stalls) {
    Optional<DesignPoint> point = search.from(start, found);
    search.stalledAt().ifPresent(stalls::add);
    point.map(this::offSaddle).ifPresent(this::keep);
  }

  /** A symmetric problem can lead the search to a point that has nearer ones on either side. */
  private DesignPoint offSaddle(DesignPoint point) {
    double[] nudged = Vectors.plus(point.standard(), 0.3, Vectors.randomUnit(size, random));
    return search
        .from(nudged, List.of())
        .filter(other -> other.beta() < point.beta() - 1e-5)
        .filter(other -> isDownhill(point, other))
        .orElse(point);
  }

  /** Whether the surface comes nearer right beside the point, rather than past a ridge. */
  private boolean isDownhill(DesignPoint point, DesignPoint other) {
    double[] beside = Vectors.plus(point.direction(), 0.05, other.direction());
    return margin.at(Vectors.scaled(beside, point.beta() / Vectors.norm(beside))) < 0;
  }

  private void keep(DesignPoint point) {
    found.removeIf(
        other ->
            other.beta() > point.beta() && LocalSearch.isNear(other.standard(), List.of(point)));
    if (!LocalSearch.isNear(point.standard(), found)) {
      found.add(point);
      found.sort(Comparator.comparingDouble(DesignPoint::beta));
    }
  }

  /**
   * Just past where the ray first fails, because the branch of a min() that failed rules there.
   * While nothing has been found, just before it too. A point well along the ray if it never fails.
   */
  private List<double[]> startsAlong(double[] direction, double reach) {
    double safe = 0;
    for (double radius = 0.5; safe < reach; radius += Math.max(0.5, radius / 4)) {
      if (margin.at(Vectors.scaled(direction, radius)) < 0) {
        double failed = radius;
        for (int halving = 0; halving < 6; halving++) {
          double middle = (safe + failed) / 2;
          if (margin.at(Vectors.scaled(direction, middle)) < 0) {
            failed = middle;
          } else {
            safe = middle;
          }
        }
        double[] past = Vectors.scaled(direction, failed);
        return found.isEmpty() ? List.of(past, Vectors.scaled(direction, safe)) : List.of(past);
      }
      safe = radius;
    }
    return List.of(
        Vectors.scaled(direction, found.isEmpty() ? 2 : Math.max(1, found.get(0).beta())));
  }

  /** Roughly how far from the origin a search from here would end. */
  private double promise(double[] u) {
    Tangent tangent = margin.tangentAt(u);
    return Vectors.norm(u) + 2 * Math.abs(tangent.distance());
  }

  private DesignPoint signed(DesignPoint point) {
    return new DesignPoint(sign * point.beta() + 0.0, Vectors.scaled(point.direction(), sign));
  }
}
