package io.spanwatch.study.network;

import io.spanwatch.optimisation.Front;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.ProgrammeSearch;
import io.spanwatch.optimisation.SearchSettings;
import io.spanwatch.study.network.NetworkResult.Programmes;
import io.spanwatch.study.network.Superstructure.Replacement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * When to replace each superstructure, once at most, and in which steel.
 *
 * @param together groups of bridges that are replaced in the same year or not at all
 */
public record ReplacementPlanning(
    LifeCycle life,
    List<List<String>> together,
    @Nullable Double yearlyBudget,
    @Nullable Double targetRisk,
    SearchSettings search,
    int frontPoints) {
  /** A bridge that ages, with the cost of its failure. */
  record Asset(String id, Superstructure superstructure, double consequence) {}

  Programmes plan(List<Asset> assets, DoubleConsumer progress) {
    boolean twoSteels = assets.stream().anyMatch(asset -> asset.superstructure().a709() != null);
    double budget = Objects.requireNonNullElse(yearlyBudget, Double.POSITIVE_INFINITY);
    ProgrammeSearch all = new ProgrammeSearch(options(assets, true), budget);
    List<Front.Member> front =
        all.front(search, share -> progress.accept(twoSteels ? share / 2 : share));
    List<Programme> likeForLike = List.of();
    if (twoSteels) {
      ProgrammeSearch same = new ProgrammeSearch(options(assets, false), budget);
      List<Front.Member> own = same.front(search, share -> progress.accept((1 + share) / 2));
      likeForLike = own.get(0).score().breach() == 0 ? shown(same, own) : List.of();
    }
    Programme chosen = null;
    if (targetRisk != null) {
      double target = targetRisk;
      chosen =
          all.programme(
              front.stream()
                  .filter(member -> member.score().risk() <= target)
                  .findFirst()
                  .orElse(front.get(front.size() - 1)));
    }
    boolean withinBudget = front.get(0).score().breach() == 0;
    return new Programmes(
        yearlyBudget,
        withinBudget,
        front.size(),
        shown(all, front),
        likeForLike,
        targetRisk,
        chosen);
  }

  private List<Programme> shown(ProgrammeSearch from, List<Front.Member> front) {
    return Front.thinned(front, frontPoints, one -> one.score().cost(), one -> one.score().risk())
        .stream()
        .map(from::programme)
        .toList();
  }

  private List<List<Programme>> options(List<Asset> assets, boolean offerA709) {
    Map<List<String>, List<Asset>> groups = new LinkedHashMap<>();
    for (Asset asset : assets) {
      List<String> group =
          together.stream()
              .filter(ids -> ids.contains(asset.id()))
              .findFirst()
              .orElse(List.of(asset.id()));
      groups.computeIfAbsent(group, ids -> new ArrayList<>()).add(asset);
    }
    return groups.values().stream().map(group -> groupOptions(group, offerA709)).toList();
  }

  private List<Programme> groupOptions(List<Asset> group, boolean offerA709) {
    List<Programme> options = new ArrayList<>();
    options.add(
        Programme.sum(
            group.stream()
                .map(asset -> asset.superstructure().kept(asset.id(), asset.consequence(), life))
                .toList()));
    int lastYear =
        group.stream()
            .mapToInt(asset -> asset.superstructure().lastReplacementYear(life))
            .min()
            .orElseThrow();
    boolean twoSteels =
        offerA709 && group.stream().anyMatch(asset -> asset.superstructure().a709() != null);
    for (boolean inA709 : twoSteels ? List.of(false, true) : List.of(false)) {
      for (int year = 0; year <= lastYear; year++) {
        List<Programme> parts = new ArrayList<>();
        for (Asset asset : group) {
          Superstructure old = asset.superstructure();
          Replacement by = inA709 && old.a709() != null ? old.a709() : old.likeForLike();
          parts.add(
              old.replaced(
                  asset.id(), asset.consequence(), life, Objects.requireNonNull(by), year));
        }
        options.add(Programme.sum(parts));
      }
    }
    return options;
  }
}
