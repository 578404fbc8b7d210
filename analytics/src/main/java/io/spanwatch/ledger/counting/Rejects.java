package io.spanwatch.ledger.counting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The rows that could not be used.
 *
 * @param byReason how many there were of each kind
 * @param latest up to twenty, each with its file, line and cause, the last one last
 */
public record Rejects(Map<String, Long> byReason, List<String> latest) {
  public static final Rejects NONE = new Rejects(Map.of(), List.of());

  private static final int KEPT = 20;

  public static Rejects of(String reason, String description) {
    return new Rejects(Map.of(reason, 1L), List.of(description));
  }

  public Rejects plus(Rejects later) {
    Map<String, Long> counts = new TreeMap<>(byReason);
    later.byReason.forEach((reason, count) -> counts.merge(reason, count, Long::sum));
    List<String> both = new ArrayList<>(latest);
    both.addAll(later.latest);
    return new Rejects(
        counts, List.copyOf(both.subList(Math.max(0, both.size() - KEPT), both.size())));
  }

  public long count() {
    return byReason.values().stream().mapToLong(Long::longValue).sum();
  }
}
