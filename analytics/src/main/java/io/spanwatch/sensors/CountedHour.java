package io.spanwatch.sensors;

import io.spanwatch.ledger.Tally;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that is kept of one sensor's samples in one UTC hour and one generation. It depends on no
 * other hour, so any hour can be left out later. For one thread.
 */
public final class CountedHour {
  private final List<Recording> recordings;
  private final Map<Instant, MinuteStatistics> minutes = new TreeMap<>();
  private final List<OpenReversals> reversals;
  private Tally tally;

  /** The tally holds the cycles that close within the hour, and the reversals are the rest. */
  public CountedHour(
      Tally tally,
      List<Recording> recordings,
      List<MinuteStatistics> minutes,
      List<OpenReversals> reversals) {
    this.tally = tally;
    this.recordings = new ArrayList<>(recordings);
    this.reversals = new ArrayList<>(reversals);
    minutes.forEach(this::add);
  }

  public static CountedHour empty() {
    return new CountedHour(Tally.EMPTY, List.of(), List.of(), List.of());
  }

  /**
   * An hour as the first release stored it. Its minutes are in MPa under the modulus of that day,
   * which the tally's extremes in the sensor's unit give back.
   */
  public static CountedHour ofFirstRelease(
      Tally tally, long[] spansUs, List<MinuteStatistics> minutes) {
    double shown =
        minutes.stream().mapToDouble(one -> Math.max(-one.min(), one.max())).max().orElse(0);
    double units = Math.max(-Peak.SMALLEST.valueIn(tally), Peak.LARGEST.valueIn(tally));
    double unitsPerShown = shown > 0 && units > 0 ? units / shown : 1;
    Recording recording =
        new Recording(
            spansUs, List.of(), minutes.stream().map(one -> one.times(unitsPerShown)).toList());
    return new CountedHour(tally, List.of(recording), minutes, List.of());
  }

  public Tally tally() {
    return tally;
  }

  public List<Recording> recordings() {
    return Collections.unmodifiableList(recordings);
  }

  public List<MinuteStatistics> minutes() {
    return List.copyOf(minutes.values());
  }

  public List<OpenReversals> reversals() {
    return List.copyOf(reversals);
  }

  void add(Tally more) {
    tally = tally.plus(more);
  }

  void add(MinuteStatistics part) {
    minutes.merge(part.minute(), part, MinuteStatistics::plus);
  }

  void add(Recording recording) {
    recordings.add(recording);
  }

  void set(OpenReversals latest) {
    reversals.removeIf(latest::isOfSameRun);
    reversals.add(latest);
  }

  boolean overlaps(CountedHour other) {
    return recordings.stream().anyMatch(own -> other.recordings.stream().anyMatch(own::overlaps));
  }

  /** Frees the memory of all that only serves to tell repeats and to draw charts. */
  void keepCountsAlone() {
    recordings.clear();
    minutes.clear();
  }
}
