package io.spanwatch.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.fatigue.Rainflow;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.counting.RangeHistogram;

/**
 * The two counts of a gauge's cycles in its tallies. One takes every sample. The other, on which
 * rates rest, leaves out the time in which the gauge was at fault. It is held as its difference
 * from the first, so that a healthy gauge stores nothing for it.
 */
final class GaugeCycles {
  private final RangeHistogram all;
  private final RangeHistogram difference;

  GaugeCycles(Bridge bridge, Gauge gauge) {
    double gateMpa = gauge.gateMpa();
    SnCurve curve = bridge.sections().get(bridge.indexOfSection(gauge.section())).detail();
    all = new RangeHistogram(Cell.GAUGE_RANGES, 0, gauge.mpaPerUnit(), gateMpa, curve);
    difference =
        new RangeHistogram(
            Cell.GAUGE_RANGES, RangeHistogram.ROWS, gauge.mpaPerUnit(), gateMpa, curve);
  }

  /** Reads every cycle from a tally, or the sound ones from {@link #soundIn} it. */
  RangeHistogram histogram() {
    return all;
  }

  Rainflow.Cycles toBoth(TallyBuilder tally) {
    return (range, count) -> all.add(range, count, tally);
  }

  Rainflow.Cycles toAllOnly(TallyBuilder tally) {
    return (range, count) -> {
      all.add(range, count, tally);
      difference.add(range, -count, tally);
    };
  }

  Rainflow.Cycles toSoundOnly(TallyBuilder tally) {
    return (range, count) -> difference.add(range, count, tally);
  }

  static Tally soundIn(Tally tally) {
    TallyBuilder moved = new TallyBuilder();
    for (int row = 0; row < RangeHistogram.ROWS; row++) {
      tally.forEachIn(
          Cell.GAUGE_RANGES,
          RangeHistogram.ROWS + row,
          (from, column, value) ->
              moved.addUnrounded(Cell.GAUGE_RANGES, from - RangeHistogram.ROWS, column, value));
    }
    return tally.plus(moved.take());
  }
}
