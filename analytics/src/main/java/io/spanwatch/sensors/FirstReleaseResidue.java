package io.spanwatch.sensors;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Takes hours out of a residue that the first release stored. It did not note when each reversal
 * came, so those go that lie beyond the extremes of the remaining hours. The extremes themselves
 * stay, since the largest range of a series is always in its residue.
 */
final class FirstReleaseResidue {
  private final StandingCounts counts;
  private final NavigableMap<Integer, Tally> extremes = new TreeMap<>();

  private FirstReleaseResidue(StandingCounts counts) {
    this.counts = counts;
  }

  static List<OpenReversals> standing(List<OpenReversals> stored, StandingCounts counts) {
    PeriodsLeftOut leftOut = counts.leftOut();
    if (stored.isEmpty() || (leftOut.idsInForce().isEmpty() && leftOut.exclusions().isEmpty())) {
      return stored;
    }
    FirstReleaseResidue residue = new FirstReleaseResidue(counts);
    int lastHour = stored.stream().mapToInt(OpenReversals::hour).max().orElseThrow();
    for (int hour : counts.archive().hours().headSet(lastHour + 1)) {
      CountedHour counted = counts.archive().read(hour, 0);
      if (SensorSum.SAMPLES.in(counted.tally()) > 0
          && counted.recordings().stream().anyMatch(Recording::isOfFirstRelease)) {
        residue.extremes.put(hour, counted.tally().only(Cell.SENSOR_PEAKS));
      }
    }
    return stored.stream().flatMap(one -> residue.standing(one).stream()).toList();
  }

  private Optional<OpenReversals> standing(OpenReversals stored) {
    Tally all = Tally.EMPTY;
    Tally kept = Tally.EMPTY;
    for (Map.Entry<Integer, Tally> hour : extremes.headMap(stored.hour(), true).entrySet()) {
      all = all.plus(hour.getValue());
      kept = counts.leftOut().leavesOut(hour.getKey(), 0) ? kept : kept.plus(hour.getValue());
    }
    Instant last = Peak.LAST_SAMPLE.timeIn(kept);
    if (last == null) {
      return Optional.empty();
    }
    double least = bound(Peak.SMALLEST, kept, all, Double.NEGATIVE_INFINITY);
    double most = bound(Peak.LARGEST, kept, all, Double.POSITIVE_INFINITY);
    return Optional.of(
        new OpenReversals(
            stored.stretch(),
            Math.min(stored.firstUs(), SampleBlock.microsOf(last)),
            stored.generation(),
            within(stored.all(), least, most),
            within(stored.sound(), least, most)));
  }

  /** Thermal compensation may move a reversal past an extreme, so only a lost extreme bounds. */
  private static double bound(Peak peak, Tally kept, Tally all, double none) {
    return peak.valueIn(kept) == peak.valueIn(all) ? none : peak.valueIn(kept);
  }

  private static double[] within(double[] points, double least, double most) {
    DoubleStream.Builder kept = DoubleStream.builder();
    Set<Double> boundsUsed = new HashSet<>();
    for (double point : points) {
      double bounded = Math.max(least, Math.min(most, point));
      if (bounded == point || boundsUsed.add(bounded)) {
        kept.add(bounded);
      }
    }
    return kept.build().toArray();
  }
}
