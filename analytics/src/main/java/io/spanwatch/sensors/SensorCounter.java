package io.spanwatch.sensors;

import com.carrotsearch.hppc.DoubleArrayList;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts one sensor's blocks, alike live and offline. For one thread.
 *
 * <p>A sample whose time is covered already is a repeat. Samples after the latest one carry on its
 * stretch, across any gap. Earlier ones have come late, and are counted as a stretch of their own.
 */
public final class SensorCounter {
  /** Beyond this many, the late stretch that has waited longest is closed with half cycles. */
  private static final int MOST_OPEN_STRETCHES = 4;

  private static final long LATE_GAP_US = 600_000_000;
  private static final long MINUTE_US = 60_000_000;

  /** Receives what blocks add. An hour or a minute may come in several parts. */
  public interface Sink {
    void hour(int hour, Tally tally);

    void minute(MinuteStatistics part);
  }

  private final Sensor sensor;
  private final @Nullable GaugeCycles cycles;
  private final Coverage.Store coverage;

  /** The one that was used last comes last. */
  private final List<Stretch> stretches = new ArrayList<>();

  /** {@code state} is empty for a new sensor, and else what {@link #state} gave. */
  public SensorCounter(Bridge bridge, Sensor sensor, Coverage.Store coverage, double... state) {
    Gauge gauge = sensor.gauge();
    this.sensor = sensor;
    this.cycles = gauge == null ? null : new GaugeCycles(bridge, gauge);
    this.coverage = coverage;
    for (DoubleBuffer saved = DoubleBuffer.wrap(state); saved.hasRemaining(); ) {
      Stretch stretch = new Stretch(sensor, cycles);
      stretch.restore(saved);
      stretches.add(stretch);
    }
  }

  /** All that must be kept, beside the coverage, to go on later. */
  public double[] state() {
    DoubleArrayList state = new DoubleArrayList();
    stretches.forEach(stretch -> stretch.save(state));
    return state.toArray();
  }

  /** The time of the latest sample, missing or not; negative before the first. */
  public long latestUs() {
    return stretches.stream().mapToLong(Stretch::lastUs).max().orElse(-1);
  }

  /** Whether a block with these times carries a stretch on with no gap that another could fill. */
  public boolean isNext(long firstUs, long lastUs, long stepUs) {
    return stretches.stream()
        .anyMatch(
            stretch -> firstUs <= stretch.lastUs() + stepUs * 3 / 2 && lastUs >= stretch.lastUs());
  }

  public void count(SampleBlock given, Temperatures temperatures, Sink sink) {
    SampleBlock block = withMissingValues(given);
    // Time that does not count as recorded must stay open for a later file to fill.
    long joinUs = (long) Math.min(1.5 * block.stepUs(), 1e6 * sensor.limits().maxGapS());
    TallyBuilder tally = new TallyBuilder();
    SensorSum.REJECTED_ROWS.add(block.rejectedRows(), tally);
    for (int from = 0; from < block.size(); ) {
      int hour = (int) (block.timeUs(from) / SampleBlock.HOUR_US);
      int to = block.indexFrom((hour + 1) * SampleBlock.HOUR_US);
      SensorSum.DUPLICATES.add(to - from, tally);
      Coverage.Runs runs =
          (first, end) -> {
            SensorSum.DUPLICATES.add(first - end, tally);
            stretchFor(block.timeUs(first), tally).add(block, first, end, temperatures, tally);
            describe(block, first, end, tally, sink);
          };
      coverage.put(hour, Coverage.admit(coverage.get(hour), block, from, to, joinUs, runs));
      sink.hour(hour, tally.take().withoutZeros());
      from = to;
    }
  }

  /** The open reversals as half cycles. They stay open. */
  public Tally residue() {
    TallyBuilder tally = new TallyBuilder();
    stretches.forEach(stretch -> stretch.addResidue(tally));
    if (!stretches.isEmpty()) {
      SensorLedger.markResidue((int) (latestUs() / SampleBlock.HOUR_US), tally);
    }
    return tally.take().withoutZeros();
  }

  private SampleBlock withMissingValues(SampleBlock block) {
    List<Double> missing = sensor.logging().missingValues();
    if (missing.isEmpty()) {
      return block;
    }
    return new SampleBlock(
        block.sensor(),
        IntStream.range(0, block.size()).mapToLong(block::timeUs).toArray(),
        IntStream.range(0, block.size())
            .mapToDouble(block::value)
            .map(value -> missing.contains(value) ? Double.NaN : value)
            .toArray(),
        block.stepUs(),
        block.rejectedRows());
  }

  private Stretch stretchFor(long firstUs, TallyBuilder tally) {
    long latestUs = latestUs();
    Stretch chosen =
        stretches.stream()
            .filter(stretch -> stretch.lastUs() < firstUs)
            .max(Comparator.comparingLong(Stretch::lastUs))
            .filter(
                stretch ->
                    stretch.lastUs() == latestUs || firstUs - stretch.lastUs() <= LATE_GAP_US)
            .orElseGet(() -> new Stretch(sensor, cycles));
    if (!stretches.remove(chosen)) {
      SensorSum.STRETCHES.add(1, tally);
    }
    if (stretches.size() == MOST_OPEN_STRETCHES) {
      stretches.remove(stretches.get(0).lastUs() == latestUs ? 1 : 0).addResidue(tally);
    }
    stretches.add(chosen);
    return chosen;
  }

  private void describe(SampleBlock block, int from, int to, TallyBuilder tally, Sink sink) {
    for (int first = from; first < to; ) {
      long minuteUs = block.timeUs(first) / MINUTE_US * MINUTE_US;
      int end = Math.min(to, block.indexFrom(minuteUs + MINUTE_US));
      describeMinute(block, first, end, tally, sink);
      first = end;
    }
  }

  /** Sums are taken about the first value, so that a large offset costs no digits. */
  private void describeMinute(SampleBlock block, int from, int to, TallyBuilder tally, Sink sink) {
    int count = 0;
    int first = -1;
    int last = -1;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double value = block.value(i);
      if (!Double.isNaN(value)) {
        first = count++ == 0 ? i : first;
        last = i;
        least = value < least ? value : least;
        most = value > most ? value : most;
        double apart = value - block.value(first);
        sum += apart;
        squares += apart * apart;
        if (value < sensor.limits().alertBelow() || value > sensor.limits().alertAbove()) {
          SensorSum.BEYOND_LIMITS.add(1, tally);
          Peak.LAST_BEYOND_LIMITS.reachTime(block.timeUs(i), tally);
        }
      }
    }
    SensorSum.MISSING.add(to - from - count, tally);
    if (count > 0) {
      double mean = block.value(first) + sum / count;
      double scale = sensor.shownPerUnit();
      SensorSum.SAMPLES.add(count, tally);
      SensorSum.SUM.add(mean * count, tally);
      Peak.SMALLEST.reachValue(least, tally);
      Peak.LARGEST.reachValue(most, tally);
      Peak.FIRST_SAMPLE.reachTime(block.timeUs(first), tally);
      Peak.LAST_SAMPLE.reachTime(block.timeUs(last), tally);
      sink.minute(
          new MinuteStatistics(
              SampleBlock.instantOf(block.timeUs(first) / MINUTE_US * MINUTE_US),
              count,
              least * scale,
              most * scale,
              mean * scale,
              Math.sqrt(Math.max(0, squares - sum * sum / count) / count) * scale));
    }
  }
}
