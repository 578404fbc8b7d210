package io.spanwatch.streams.bridges;

import io.spanwatch.streams.messages.Update.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Keeps counts made under different revisions of a bridge file apart. Each counting fingerprint
 * gets a generation number, which is part of the keys of its tallies. A generation is abandoned
 * once no partition counts under its fingerprint.
 *
 * @param progress by partition of the vehicles topic
 * @param byFingerprint generation numbers, which are never used twice
 * @param abandoned generations whose tallies are still to be deleted
 */
record Generations(
    Map<Integer, Progress> progress,
    Map<String, Integer> byFingerprint,
    int next,
    List<Integer> abandoned) {
  static final Generations NONE = new Generations(Map.of(), Map.of(), 0, List.of());

  Generations after(Progress news) {
    Map<Integer, Progress> all = new TreeMap<>(progress);
    all.put(news.partition(), news);
    Map<String, Integer> kept = new TreeMap<>();
    List<Integer> dropped = new ArrayList<>(abandoned);
    byFingerprint.forEach(
        (countingFingerprint, generation) -> {
          if (all.values().stream()
              .anyMatch(partition -> partition.countingFingerprint().equals(countingFingerprint))) {
            kept.put(countingFingerprint, generation);
          } else {
            dropped.add(generation);
          }
        });
    boolean isNew = kept.putIfAbsent(news.countingFingerprint(), next) == null;
    return new Generations(all, kept, isNew ? next + 1 : next, dropped);
  }

  Generations withFirstAbandonedDeleted() {
    return new Generations(progress, byFingerprint, next, abandoned.subList(1, abandoned.size()));
  }

  boolean has(String countingFingerprint) {
    return byFingerprint.containsKey(countingFingerprint);
  }

  int of(String countingFingerprint) {
    return Objects.requireNonNull(
        byFingerprint.get(countingFingerprint),
        "a count came before the progress of its fingerprint");
  }

  /**
   * The share of the stored hours that are counted under a fingerprint. It is 1 only when every
   * partition has finished.
   */
  double doneUnder(String countingFingerprint, int partitions) {
    return progress.values().stream()
            .filter(partition -> partition.countingFingerprint().equals(countingFingerprint))
            .mapToDouble(Progress::done)
            .sum()
        / partitions;
  }

  boolean anyOtherThan(String countingFingerprint) {
    return progress.values().stream()
        .anyMatch(partition -> !partition.countingFingerprint().equals(countingFingerprint));
  }
}
