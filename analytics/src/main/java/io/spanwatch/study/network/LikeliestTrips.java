package io.spanwatch.study.network;

import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * The trips of greatest entropy that give a set of counts (Van Zuylen and Willumsen 1980): T = t Π
 * X^p, where t is a pair's first guess, p its share on a counted link, and X that link's factor.
 *
 * <p>Real counts contradict each other, and then no such trips exist. So each count only pulls: ln
 * X = pull (count - flow) / count. A strong pull gives the paper's solution where there is one.
 */
final class LikeliestTrips {
  private static final double WEAKEST_PULL = 100;
  private static final double STRONGEST_PULL = 1e5;
  private static final double PULL_FACTOR = 3;

  /** Counts agree with each other if the strongest pull meets every one to within this share. */
  private static final double AGREEMENT = 0.02;

  private static final int MOST_NEWTON_STEPS = 500;

  /** A pair's shares on the counted links that it uses. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Shares(int[] links, double[] shares) {
    /** Whether a count sees at least one in a hundred of its trips. */
    boolean isSeen() {
      return Arrays.stream(shares).anyMatch(share -> share >= 0.01);
    }
  }

  private final List<Shares> pairs;
  private final double[] guesses;
  private final double[] counts;

  LikeliestTrips(List<Shares> pairs, double[] guesses, double[] counts) {
    this.pairs = pairs;
    this.guesses = guesses;
    this.counts = counts;
  }

  /**
   * Where counts contradict each other, a strong pull would distort the trips for little gain. The
   * pull then rises only while each step halves the misfit. A weak pull leaves the flows low, so
   * the trips are scaled to give the counts' total.
   */
  double[] solve() {
    List<double[]> byPull = new ArrayList<>();
    double[] logFactors = new double[counts.length];
    for (double pull = WEAKEST_PULL; pull < STRONGEST_PULL; pull *= PULL_FACTOR) {
      logFactors = balanced(logFactors, pull);
      byPull.add(trips(logFactors));
    }
    double[] closest = flows(byPull.get(byPull.size() - 1));
    boolean agree =
        IntStream.range(0, counts.length)
            .allMatch(i -> LinkCount.miss(closest[i], counts[i]) <= AGREEMENT);
    int chosen = 0;
    while (chosen + 1 < byPull.size()
        && (agree || misfit(byPull.get(chosen + 1)) <= misfit(byPull.get(chosen)) / 2)) {
      chosen++;
    }
    double[] trips = byPull.get(chosen);
    double assigned = Arrays.stream(flows(trips)).sum();
    double scale = assigned > 0 ? Arrays.stream(counts).sum() / assigned : 1;
    Arrays.setAll(trips, pair -> pairs.get(pair).isSeen() ? scale * trips[pair] : trips[pair]);
    return trips;
  }

  /** The root of the summed squares of the misses, each over its count. */
  double misfit(double[] trips) {
    double[] flows = flows(trips);
    return Math.sqrt(
        IntStream.range(0, counts.length)
            .mapToDouble(i -> Math.pow(flows[i] - counts[i], 2) / size(i))
            .sum());
  }

  double[] flows(double[] trips) {
    double[] flows = new double[counts.length];
    for (int pair = 0; pair < trips.length; pair++) {
      Shares own = pairs.get(pair);
      for (int i = 0; i < own.links().length; i++) {
        flows[own.links()[i]] += own.shares()[i] * trips[pair];
      }
    }
    return flows;
  }

  /** Newton's method on the convex dual, with each step halved until that falls. */
  private double[] balanced(double[] start, double pull) {
    double[] logFactors = start;
    double residual = 0;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      double[] trips = trips(logFactors);
      double[] shortfalls = flows(trips);
      residual = 0;
      for (int i = 0; i < counts.length; i++) {
        shortfalls[i] = counts[i] - shortfalls[i] - size(i) * logFactors[i] / pull;
        residual = Math.max(residual, Math.abs(shortfalls[i]) / size(i));
      }
      if (residual < 1e-5) {
        return logFactors;
      }
      RealVector change =
          new CholeskyDecomposition(
                  new Array2DRowRealMatrix(curvature(trips, pull), false), 1e-9, 0)
              .getSolver()
              .solve(new ArrayRealVector(shortfalls, false));
      RealVector from = new ArrayRealVector(logFactors);
      double before = dual(logFactors, pull);
      double ceiling = before + 1e-13 * Math.abs(before);
      for (double share = 1; share > 1e-12; share /= 2) {
        double[] trial = from.add(change.mapMultiply(share)).toArray();
        if (dual(trial, pull) <= ceiling) {
          logFactors = trial;
          break;
        }
      }
    }
    throw new IllegalStateException(
        Words.format(
            "the estimate of the demand did not converge: the residual is %.2g after %d iterations",
            residual, MOST_NEWTON_STEPS));
  }

  private double[][] curvature(double[] trips, double pull) {
    double[][] curvature = new double[counts.length][counts.length];
    for (int pair = 0; pair < trips.length; pair++) {
      Shares own = pairs.get(pair);
      for (int i = 0; i < own.links().length; i++) {
        for (int j = 0; j < own.links().length; j++) {
          curvature[own.links()[i]][own.links()[j]] +=
              trips[pair] * (own.shares()[i] * own.shares()[j]);
        }
      }
    }
    for (int i = 0; i < counts.length; i++) {
      curvature[i][i] += size(i) / pull;
    }
    return curvature;
  }

  private double dual(double[] logFactors, double pull) {
    double sum = Arrays.stream(trips(logFactors)).sum();
    for (int i = 0; i < counts.length; i++) {
      sum += logFactors[i] * (size(i) * logFactors[i] / pull / 2 - counts[i]);
    }
    return sum;
  }

  private double[] trips(double[] logFactors) {
    double[] trips = new double[guesses.length];
    for (int pair = 0; pair < trips.length; pair++) {
      Shares own = pairs.get(pair);
      double exponent = 0;
      for (int i = 0; i < own.links().length; i++) {
        exponent += own.shares()[i] * logFactors[own.links()[i]];
      }
      trips[pair] = guesses[pair] > 0 ? guesses[pair] * Math.exp(exponent) : 0;
    }
    return trips;
  }

  private double size(int link) {
    return Math.max(counts[link], LinkCount.SMALL_COUNT);
  }
}
