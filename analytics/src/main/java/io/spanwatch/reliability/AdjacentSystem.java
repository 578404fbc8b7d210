package io.spanwatch.reliability;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Members in a row, such as girders, that fail as a whole when any {@code adjacent} neighbours have
 * failed. With 1 it is a series system, and with all of them a parallel one.
 */
public record AdjacentSystem(int members, int adjacent) {
  public AdjacentSystem {
    Require.between("adjacent", adjacent, 1, members);
  }

  /** The probability of failure when the members fail independently of each other. */
  public double probability(double[] memberProbabilities) {
    double[] run = new double[adjacent]; // By the number of failed members at the row's end.
    run[0] = 1;
    double failed = 0;
    for (double p : memberProbabilities) {
      failed += run[adjacent - 1] * p;
      double standing = run[0];
      for (int length = adjacent - 1; length > 0; length--) {
        standing += run[length];
        run[length] = run[length - 1] * p;
      }
      run[0] = standing * (1 - p);
    }
    return failed;
  }

  /**
   * The probability of failure of dependent members, sampled around the likeliest joint failure of
   * each group of neighbours.
   *
   * @param points each member's design points
   */
  public Estimate estimate(
      RandomVector variables,
      List<LimitState> limitStates,
      List<List<DesignPoint>> points,
      Sampling sampling) {
    Margin whole = variables.margin(values -> margin(limitStates, values));
    List<double[]> centres = new ArrayList<>();
    if (whole.at(new double[variables.size()]) < 0) {
      // The design points of the failed members bound the region in which the system stands.
      points.forEach(own -> own.forEach(point -> centres.add(point.standard())));
      List<Margin> survivals =
          limitStates.stream().map(g -> variables.margin(x -> -g.margin(x))).toList();
      jointFailure(survivals, new double[variables.size()]).ifPresent(centres::add);
    } else {
      List<Margin> margins = limitStates.stream().map(variables::margin).toList();
      for (int first = 0; first + adjacent <= members; first++) {
        int end = first + adjacent;
        addJointFailures(margins.subList(first, end), points.subList(first, end), centres);
      }
    }
    if (centres.isEmpty()) {
      Form.designPoints(variables.size(), whole).forEach(point -> centres.add(point.standard()));
    }
    centres.sort(Comparator.comparingDouble(Vectors::norm));
    return ImportanceSampling.estimate(whole, centres, sampling);
  }

  /** The same where a member has no design point, so that its tangents cannot be trusted. */
  public Estimate estimateAcrossJumps(
      RandomVector variables, List<LimitState> limitStates, Sampling sampling) {
    LimitState whole = values -> margin(limitStates, values);
    List<DesignPoint> nearest = NearestFailures.of(variables, whole);
    if (nearest.isEmpty()) {
      throw new NotConvergedException(
          "the search did not converge; check that the system can both hold and fail");
    }
    return ImportanceSampling.estimate(variables, whole, nearest, sampling);
  }

  /** The least, over the groups of neighbours, of the group's largest margin. */
  private double margin(List<LimitState> limitStates, double[] values) {
    double[] margins = new double[members];
    Arrays.setAll(margins, i -> limitStates.get(i).margin(values));
    double least = Double.POSITIVE_INFINITY;
    for (int first = 0; first + adjacent <= members; first++) {
      double largest = margins[first];
      for (int i = first + 1; i < first + adjacent; i++) {
        largest = Math.max(largest, margins[i]);
      }
      least = Math.min(least, largest);
    }
    return least;
  }

  private static void addJointFailures(
      List<Margin> group, List<List<DesignPoint>> points, List<double[]> centres) {
    for (List<DesignPoint> own : points) {
      for (DesignPoint start : own) {
        Optional<double[]> joint =
            group.size() == 1
                ? Optional.of(start.standard())
                : jointFailure(group, start.standard());
        joint
            .filter(u -> centres.stream().allMatch(other -> Vectors.distance(u, other) > 0.2))
            .ifPresent(centres::add);
      }
    }
  }

  /** Moves halfway to where all tangents have failed, again and again. Sampling needs no more. */
  private static Optional<double[]> jointFailure(List<Margin> group, double[] start) {
    double[] u = start;
    for (int iteration = 0; iteration < 200; iteration++) {
      List<Tangent> tangents = new ArrayList<>();
      for (Margin member : group) {
        Tangent tangent = member.tangentAt(u);
        if (tangent.exists()) {
          tangents.add(tangent);
        }
      }
      if (tangents.isEmpty()) {
        break;
      }
      Optional<double[]> target = Tangent.nearestCommonFailure(tangents);
      if (target.isEmpty()) {
        break;
      }
      double distance = Vectors.distance(u, target.get());
      if (distance < 1e-2) {
        return target;
      }
      double share = Math.min(iteration < 30 ? 0.5 : 0.1, 2 / distance);
      u = Vectors.plus(u, share, Vectors.plus(target.get(), -1, u));
    }
    return Optional.empty();
  }
}
