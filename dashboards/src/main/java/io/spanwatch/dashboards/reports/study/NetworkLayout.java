package io.spanwatch.dashboards.reports.study;

import io.spanwatch.study.network.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Places a network's nodes so that the distances on the page follow those along its links, by
 * stress majorization. It needs no coordinates, and its north is arbitrary.
 */
final class NetworkLayout {
  private static final int ROUNDS = 80;

  final Map<String, Integer> nodes = new LinkedHashMap<>();
  final double[] xs;
  final double[] ys;

  NetworkLayout(List<Link> links) {
    for (Link link : links) {
      nodes.putIfAbsent(link.from(), nodes.size());
      nodes.putIfAbsent(link.to(), nodes.size());
    }
    double[][] distances = distances(links);
    xs = new double[nodes.size()];
    ys = new double[nodes.size()];
    start(distances);
    for (int round = 0; round < ROUNDS; round++) {
      for (int node = 0; node < xs.length; node++) {
        relax(node, distances[node]);
      }
    }
    layFlat();
  }

  int index(String node) {
    return nodes.getOrDefault(node, 0);
  }

  /** Lengths count by their square root, so that short links stay visible. */
  private double[][] distances(List<Link> links) {
    double mean = links.stream().mapToDouble(Link::lengthKm).average().orElse(0);
    int count = nodes.size();
    double[][] distances = new double[count][count];
    for (int node = 0; node < count; node++) {
      Arrays.fill(distances[node], Double.POSITIVE_INFINITY);
      distances[node][node] = 0;
    }
    for (Link link : links) {
      int from = index(link.from());
      int to = index(link.to());
      double length = mean == 0 ? 1 : Math.sqrt(0.1 + link.lengthKm() / mean);
      distances[from][to] = Math.min(distances[from][to], length);
      distances[to][from] = distances[from][to];
    }
    for (int via = 0; via < count; via++) {
      for (double[] row : distances) {
        for (int to = 0; to < count; to++) {
          if (row[via] + distances[via][to] < row[to]) {
            row[to] = row[via] + distances[via][to];
          }
        }
      }
    }
    double apart =
        1
            + Arrays.stream(distances)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    for (double[] row : distances) {
      Arrays.setAll(row, to -> Math.min(row[to], apart));
    }
    return distances;
  }

  /** The two leading axes of classical scaling, by power iteration: a start without folds. */
  private void start(double[][] distances) {
    Random random = new Random(1);
    List<double[]> found = new ArrayList<>();
    for (double[] axis : List.of(xs, ys)) {
      Arrays.setAll(axis, node -> random.nextDouble() - 0.5);
      for (int round = 0; round < ROUNDS; round++) {
        double[] next = new double[axis.length];
        for (int i = 0; i < next.length; i++) {
          for (int j = 0; j < next.length; j++) {
            next[i] -= distances[i][j] * distances[i][j] * axis[j];
          }
        }
        double mean = Arrays.stream(next).average().orElse(0);
        Arrays.setAll(next, i -> next[i] - mean);
        for (double[] other : found) {
          double along = dot(next, other);
          Arrays.setAll(next, i -> next[i] - along * other[i]);
        }
        double norm = Math.sqrt(dot(next, next)) + 1e-300;
        Arrays.setAll(axis, i -> next[i] / norm);
      }
      found.add(axis);
    }
    for (double[] axis : found) {
      Arrays.setAll(axis, i -> axis[i] * axis.length + 0.01 * random.nextDouble());
    }
  }

  private void relax(int node, double[] wanted) {
    double x = 0;
    double y = 0;
    double weights = 0;
    for (int other = 0; other < xs.length; other++) {
      double dx = xs[node] - xs[other];
      double dy = ys[node] - ys[other];
      double now = Math.sqrt(dx * dx + dy * dy);
      if (now > 0) {
        double weight = 1 / (wanted[other] * wanted[other]);
        x += weight * (xs[other] + wanted[other] * dx / now);
        y += weight * (ys[other] + wanted[other] * dy / now);
        weights += weight;
      }
    }
    if (weights > 0) {
      xs[node] = x / weights;
      ys[node] = y / weights;
    }
  }

  /** Turns the drawing so that its long axis lies across the page. */
  private void layFlat() {
    for (double[] axis : List.of(xs, ys)) {
      double mean = Arrays.stream(axis).average().orElse(0);
      Arrays.setAll(axis, i -> axis[i] - mean);
    }
    double angle = Math.atan2(2 * dot(xs, ys), dot(xs, xs) - dot(ys, ys)) / 2;
    for (int i = 0; i < xs.length; i++) {
      double x = xs[i] * Math.cos(angle) + ys[i] * Math.sin(angle);
      ys[i] = ys[i] * Math.cos(angle) - xs[i] * Math.sin(angle);
      xs[i] = x;
    }
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
