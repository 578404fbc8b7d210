package io.spanwatch.ledger.counting;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The few vehicles worth showing. The order of arrival, and adding one twice, change nothing. */
public final class Highlights {
  public static final int HEAVIEST_KEPT = 10;

  /** The lists that are kept. */
  public enum Ranking {
    LATEST(20),
    HEAVIEST(HEAVIEST_KEPT),
    HEAVIEST_AXLE(HEAVIEST_KEPT),
    MOST_DAMAGING(10);

    private final int length;

    Ranking(int length) {
      this.length = length;
    }

    double score(Passage passage) {
      return switch (this) {
        case LATEST -> (double) passage.vehicle().epochMs();
        case HEAVIEST -> passage.vehicle().axles().grossKn();
        case HEAVIEST_AXLE -> passage.vehicle().axles().heaviestAxleKn();
        case MOST_DAMAGING -> passage.damage();
      };
    }
  }

  private static final List<Ranking> RANKINGS = List.of(Ranking.values());

  private final Map<Ranking, List<Passage>> lists = new EnumMap<>(Ranking.class);

  /** Adds passages, where a finer record takes the place of its coarser copy. */
  public void merge(List<Passage> passages) {
    for (Passage finer : passages) {
      lists
          .values()
          .forEach(
              list ->
                  list.removeIf(
                      held ->
                          held.site().equals(finer.site())
                              && HourRecords.isCoarserCopy(held.vehicle(), finer.vehicle())));
    }
    passages.forEach(this::add);
  }

  public void add(Passage passage) {
    for (Ranking ranking : RANKINGS) {
      List<Passage> list = lists.computeIfAbsent(ranking, unused -> new ArrayList<>());
      double score = ranking.score(passage);
      if (admits(ranking, list, score)) {
        insert(ranking, list, passage, score);
      }
    }
  }

  /** Whether a passage scores enough for any list. */
  boolean admits(Passage passage) {
    for (Ranking ranking : RANKINGS) {
      if (admits(ranking, lists.getOrDefault(ranking, List.of()), ranking.score(passage))) {
        return true;
      }
    }
    return false;
  }

  /** The first comes first. */
  public List<Passage> list(Ranking ranking) {
    return List.copyOf(lists.getOrDefault(ranking, List.of()));
  }

  /** Each passage once. Adding them to other highlights merges the two. */
  public List<Passage> passages() {
    Set<Passage> all = new LinkedHashSet<>();
    lists.values().forEach(all::addAll);
    return List.copyOf(all);
  }

  private static boolean admits(Ranking ranking, List<Passage> list, double score) {
    return list.size() < ranking.length || score >= ranking.score(list.get(list.size() - 1));
  }

  private static void insert(Ranking ranking, List<Passage> list, Passage passage, double score) {
    int at = 0;
    for (; at < list.size(); at++) {
      int order = Double.compare(score, ranking.score(list.get(at)));
      if (order == 0) {
        order = Long.compare(passage.digest(), list.get(at).digest());
      }
      if (order == 0) {
        return;
      } else if (order > 0) {
        break;
      }
    }
    list.add(at, passage);
    if (list.size() > ranking.length) {
      list.remove(ranking.length);
    }
  }
}
