package io.spanwatch.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Walks from a start to a design point of a margin that is not negative at the origin. A result is
 * a point past which the margin really is negative.
 */
final class LocalSearch {
  private static final int MOST_ITERATIONS = 150;
  private static final double FARTHEST = 1e7;

  private final Margin margin;
  private int iterations;
  private double smallestMargin = Double.POSITIVE_INFINITY;
  private double @Nullable [] stalledAt;

  LocalSearch(Margin margin) {
    this.margin = margin;
  }

  /**
   * The Hasofer-Lind-Rackwitz-Fiessler iteration with a line search on a merit function. The step
   * along the surface has Barzilai and Borwein's length, which allows for the curvature.
   *
   * @param known the search is dropped when it comes close to one of these
   */
  Optional<DesignPoint> from(double[] start, List<DesignPoint> known) {
    stalledAt = null;
    double[] u = start;
    double[] lastU = start;
    double[] lastAcross = start;
    for (int i = 0; i < MOST_ITERATIONS && Vectors.norm(u) < FARTHEST; i++) {
      if (isNear(u, known)) {
        return Optional.empty();
      }
      Tangent tangent = margin.tangentAt(u);
      iterations++;
      if (!tangent.exists()) {
        return Optional.empty();
      }
      smallestMargin = Math.min(smallestMargin, Math.abs(tangent.value()));
      double[] across = across(u, tangent);
      double size = Math.max(1, Vectors.norm(u));
      if (Math.abs(tangent.distance()) < 1e-6 * size && Vectors.norm(across) < 5e-5 * size) {
        return confirmed(new DesignPoint(tangent.offset(), tangent.direction()));
      }
      double[] moved = across(Vectors.plus(u, -1, lastU), tangent);
      double bend = Vectors.dot(moved, Vectors.plus(across, -1, lastAcross));
      boolean onSurface = Math.abs(tangent.distance()) < 0.1;
      double length = onSurface && bend > 0 ? Math.min(20, Vectors.dot(moved, moved) / bend) : 1;
      double[] step =
          Vectors.plus(Vectors.scaled(across, -length), tangent.distance(), tangent.direction());
      Optional<double[]> next = advance(tangent, step);
      if (next.isEmpty()) {
        break;
      }
      lastU = u;
      lastAcross = across;
      u = next.get();
    }
    stalledAt = u;
    return Optional.empty();
  }

  /** Where the last search stopped short, if it was still making sense. */
  Optional<double[]> stalledAt() {
    return Optional.ofNullable(stalledAt);
  }

  /**
   * Finds a design point on an edge or corner, such as that of max(g1, g2), where there is no
   * gradient. Each step satisfies the tangents at points sampled in a shrinking neighbourhood.
   */
  Optional<DesignPoint> cornerFrom(double[] start, SplittableRandom random) {
    double[] u = start;
    double radius = 0.1;
    for (int i = 0; i < MOST_ITERATIONS && Vectors.norm(u) < FARTHEST; i++) {
      Tangent here = margin.tangentAt(u, radius / 100);
      iterations++;
      if (!here.exists()) {
        break;
      }
      List<Tangent> tangents = new ArrayList<>(List.of(here));
      for (int k = 0; k < Math.min(60, 4 * u.length + 4); k++) {
        double[] near = Vectors.plus(u, radius, Vectors.randomUnit(u.length, random));
        tangents.add(margin.tangentAt(near, radius / 100));
      }
      tangents.removeIf(tangent -> !tangent.exists());
      Optional<double[]> target = Tangent.nearestCommonFailure(tangents);
      if (target.isPresent()) {
        double beta = Vectors.norm(target.get());
        boolean settled = Math.abs(here.distance()) + Math.abs(beta - Vectors.norm(u)) < 5e-4;
        if (radius < 2e-3 && settled && beta > 0) {
          return confirmed(
              new DesignPoint(Vectors.norm(u), Vectors.scaled(u, 1 / Vectors.norm(u))));
        }
      }
      double[] next =
          target.flatMap(to -> advance(here, Vectors.plus(to, -1, here.point()))).orElse(u);
      if (Vectors.distance(next, u) < radius / 4) {
        radius = Math.max(1e-4, radius / 3);
      }
      u = next;
    }
    return Optional.empty();
  }

  NotConvergedException failure() {
    String residual =
        Double.isFinite(smallestMargin)
            ? String.format(Locale.ROOT, "the smallest margin reached was %.3g", smallestMargin)
            : "the margin is flat or has no value wherever it was tried";
    return new NotConvergedException(
        "the search for a design point did not converge after "
            + iterations
            + " iterations ("
            + residual
            + "); check that the limit state can both hold and fail");
  }

  static boolean isNear(double[] u, List<DesignPoint> points) {
    for (DesignPoint point : points) {
      if (Vectors.distance(u, point.standard()) < 0.05 * Math.max(1, point.beta())) {
        return true;
      }
    }
    return false;
  }

  /** Halves the step until |u|² / 2 + c |g| falls. */
  private Optional<double[]> advance(Tangent from, double[] step) {
    double[] u = from.point();
    double share = Math.min(1, (5 + Vectors.norm(u)) / Vectors.norm(step));
    double reach = Math.max(Vectors.norm(u), Vectors.norm(Vectors.plus(u, share, step)));
    double penalty = (3 * reach + 1) / from.slope();
    double merit = Vectors.dot(u, u) / 2 + penalty * Math.abs(from.value());
    for (int halving = 0; halving < 16; halving++, share /= 2) {
      double[] trial = Vectors.plus(u, share, step);
      double value = margin.at(trial);
      if (Vectors.dot(trial, trial) / 2 + penalty * Math.abs(value) < merit) {
        return Optional.of(trial);
      }
      // A good step along a curved surface leaves it a little, so step back onto it.
      double back = (value - (1 - share) * from.value()) / from.slope();
      if (Math.abs(back) < share * Vectors.norm(step)) {
        trial = Vectors.plus(trial, back, from.direction());
        if (Vectors.dot(trial, trial) / 2 + penalty * Math.abs(margin.at(trial)) < merit) {
          return Optional.of(trial);
        }
      }
    }
    return Optional.empty();
  }

  /** A margin that only touches 0 has no design point, and nor has the far side of a region. */
  private Optional<DesignPoint> confirmed(DesignPoint point) {
    double size = Math.max(1, point.beta());
    for (double past = 1e-2; past > 5e-6 && point.beta() > -1e-5; past /= 10) {
      if (margin.at(Vectors.plus(point.standard(), past * size, point.direction())) < 0) {
        return Optional.of(point);
      }
    }
    return Optional.empty();
  }

  private static double[] across(double[] a, Tangent tangent) {
    return Vectors.plus(a, -Vectors.dot(a, tangent.direction()), tangent.direction());
  }
}
