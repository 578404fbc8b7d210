package io.spanwatch.ingest.study.formula;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Nataf;
import io.spanwatch.reliability.RandomVector;
import io.spanwatch.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** Reads a list of {@code {between: [A, B], rho: 0.3}}, each for all pairs of its names. */
final class Correlations {
  private final YamlNode root;
  private final List<String> names;
  private final Cache<Pair, Double> solved = Caches.ofSize(100_000);

  Correlations(YamlNode root, List<String> names) {
    this.root = root;
    this.names = names;
  }

  RandomVector join(List<Distribution> marginals, ToDoubleFunction<YamlNode> number) {
    List<YamlNode> groups = root.items("correlations");
    if (groups.isEmpty()) {
      return RandomVector.independent(marginals.toArray(Distribution[]::new));
    }
    double[][] normalRho = new double[names.size()][names.size()];
    Map<List<Integer>, Double> given = new HashMap<>();
    for (YamlNode group : groups) {
      group.allow("between", "rho");
      double rho = number.applyAsDouble(group.get("rho"));
      group.get("rho").checked(() -> Require.between("a correlation", rho, -1, 1));
      List<Integer> members = members(group.get("between"));
      for (int i : members) {
        for (int j : members.subList(0, members.indexOf(i))) {
          String both = names.get(j) + " and " + names.get(i);
          Double before = given.put(List.of(i, j), rho);
          if (before != null && before != rho) {
            throw group.error(both + " already have a correlation of " + Numbers.plain(before));
          }
          try {
            normalRho[i][j] =
                solved.get(
                    new Pair(marginals.get(i), marginals.get(j), rho),
                    pair -> Nataf.normalCorrelation(pair.first, pair.second, pair.rho));
          } catch (IllegalArgumentException e) {
            throw group.error(both + ": " + e.getMessage());
          }
        }
      }
    }
    return root.get("correlations").checked(() -> RandomVector.correlated(marginals, normalRho));
  }

  private List<Integer> members(YamlNode between) {
    Set<Integer> members = new TreeSet<>();
    for (YamlNode item : between.items()) {
      String name = item.text();
      if (!names.contains(name)) {
        throw item.error(
            "unknown variable '"
                + name
                + "'; the nearest is '"
                + NearestName.to(name, names)
                + "'");
      }
      if (!members.add(names.indexOf(name))) {
        throw item.error("'" + name + "' is listed twice");
      }
    }
    if (members.size() < 2) {
      throw between.error("a correlation needs two or more variables");
    }
    return List.copyOf(members);
  }

  private record Pair(Distribution first, Distribution second, double rho) {}
}
