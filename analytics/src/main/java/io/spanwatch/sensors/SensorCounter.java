package io.spanwatch.sensors;

import com.carrotsearch.hppc.DoubleArrayList;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts one sensor's blocks into its archive, alike live and offline. For one thread.
 *
 * <p>{@link Repeats} are dropped. Samples after the latest one carry on its stretch, across any
 * gap. Earlier ones have come late, or their clock was set back, and are counted as a stretch of
 * their own.
 */
public final class SensorCounter {
  /** Beyond this many, the late stretch that has waited longest is closed with half cycles. */
  private static final int MOST_OPEN_STRETCHES = 4;

  private static final long LATE_GAP_US = 600_000_000;

  private final Sensor sensor;
  private final StandingCounts counts;
  private final @Nullable GaugeCycles cycles;
  private final @Nullable CyclesAcrossHours across;
  private final Repeats repeats;
  private final List<OpenReversals> firstReleaseResidues;

  /** The one that was used last comes last. */
  private final List<Stretch> stretches = new ArrayList<>();

  private long stretchesMade;

  public SensorCounter(Bridge bridge, Sensor sensor, StandingCounts counts, CounterState state) {
    Gauge gauge = sensor.gauge();
    this.sensor = sensor;
    this.counts = counts;
    this.cycles = gauge == null ? null : new GaugeCycles(bridge, gauge);
    this.across =
        gauge == null || cycles == null
            ? null
            : new CyclesAcrossHours(counts, cycles, gauge.residueCap());
    this.repeats = new Repeats(sensor, counts);
    this.firstReleaseResidues = new ArrayList<>(state.residues());
    DoubleBuffer saved = DoubleBuffer.wrap(state.numbers());
    long generation = 0;
    if (saved.hasRemaining() && !state.firstRelease()) {
      generation = (long) saved.get();
      stretchesMade = (long) saved.get();
      repeats.restore(saved, generation);
    }
    while (saved.hasRemaining()) {
      Stretch stretch = new Stretch(sensor, cycles, -1L - firstReleaseResidues.size());
      if (state.firstRelease()) {
        firstReleaseResidues.add(stretch.restoreFirstRelease(saved));
      } else {
        stretch.restore(saved);
      }
      if (stretch.follow(counts.leftOut(), generation)) {
        stretches.add(stretch);
      }
    }
  }

  public CounterState state() {
    DoubleArrayList state = new DoubleArrayList();
    state.add((double) counts.leftOut().latestGeneration(), (double) stretchesMade);
    repeats.save(state);
    stretches.forEach(stretch -> stretch.save(state));
    return new CounterState(state.toArray(), false, List.copyOf(firstReleaseResidues));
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

  /** Returns what the block has added, without its cycles. */
  public Tally count(SampleBlock given, Temperatures temperatures) {
    SampleBlock rising = given.withRisingTimes();
    Repeats.Judged judged = repeats.judge(rising);
    SampleBlock block = judged.block().without(sensor.logging().missingValues());
    Repeats.Fate[] fates = judged.fates();
    TallyBuilder tally = new TallyBuilder();
    SensorSum.REJECTED_ROWS.add(given.rejectedRows(), tally);
    SensorSum.DUPLICATES.add(given.size() - rising.size(), tally);
    Tally added = Tally.EMPTY;
    for (int from = 0; from < block.size(); ) {
      int hour = SampleBlock.hourOf(block.timeUs(from));
      int end = block.indexFrom((hour + 1) * SampleBlock.HOUR_US);
      CountedHour counted = counts.archive().edit(hour, counts.leftOut().generation(hour));
      SensorSum.DUPLICATES.add(Math.max(0, end - Math.max(from, judged.carried())), tally);
      for (int to = from; from < end; from = to) {
        while (to < end
            && (fates[to] == Repeats.Fate.REPEAT) == (fates[from] == Repeats.Fate.REPEAT)) {
          to++;
        }
        if (fates[from] != Repeats.Fate.REPEAT) {
          SensorSum.DUPLICATES.add(from - to, tally);
          noteClockStep(block, from, to, fates, tally);
          stretchFor(block, block.timeUs(from), tally)
              .add(block, from, to, temperatures, counts.leftOut().generation(hour), tally)
              .forEach(this::keep);
          describe(block, from, to, tally, counted);
        }
      }
      Tally ofHour = tally.take().withoutZeros();
      counted.add(ofHour);
      added = added.plus(ofHour.only(Cell.SENSOR_SUMS)).plus(ofHour.only(Cell.SENSOR_PEAKS));
    }
    return added;
  }

  /** Call it after the periods that are left out have changed, or records have been restored. */
  public void countAcrossHoursAgain() {
    if (across != null) {
      across.countAgain(FirstReleaseResidue.standing(firstReleaseResidues, counts));
    }
  }

  private void keep(OpenReversals open) {
    counts.archive().edit(open.hour(), open.generation()).set(open);
    Objects.requireNonNull(across).add(open);
  }

  private void noteClockStep(
      SampleBlock block, int from, int to, Repeats.Fate[] fates, TallyBuilder tally) {
    for (int i = from; i < to; i++) {
      long timeUs = block.timeUs(i);
      if (fates[i] == Repeats.Fate.OTHER && !Double.isNaN(block.value(i))) {
        SensorSum.CLOCK_STEP.add(1, tally);
        Peak.FIRST_CLOCK_STEP.reachTime(timeUs, tally);
        Peak.LAST_CLOCK_STEP.reachTime(timeUs, tally);
        if (stretches.stream().noneMatch(stretch -> stretch.covers(timeUs, block.origin()))) {
          SensorSum.CLOCK_STEP_OF_OTHER_DELIVERY.add(1, tally);
        }
      }
    }
  }

  /** Where two series run side by side, each block goes to the one that it came with. */
  private Stretch stretchFor(SampleBlock block, long firstUs, TallyBuilder tally) {
    long latestUs = latestUs();
    Stretch chosen =
        stretches.stream()
            .filter(stretch -> stretch.lastUs() < firstUs)
            .filter(
                stretch ->
                    stretch.lastUs() == latestUs || firstUs - stretch.lastUs() <= LATE_GAP_US)
            .max(
                Comparator.comparingLong(
                        (Stretch stretch) ->
                            Math.min(stretch.lastUs(), firstUs - block.stepUs() * 3 / 2))
                    .thenComparing(stretch -> stretch.isOf(block.origin()))
                    .thenComparingInt(stretches::indexOf))
            .orElseGet(() -> new Stretch(sensor, cycles, newStretchId(firstUs)));
    if (!stretches.remove(chosen)) {
      SensorSum.STRETCHES.add(1, tally);
    }
    if (stretches.size() == MOST_OPEN_STRETCHES) {
      stretches.remove(stretches.get(0).lastUs() == latestUs ? 1 : 0);
    }
    stretches.add(chosen);
    return chosen;
  }

  /** The time keeps it apart from the stretches of a backup that is merged in. */
  private long newStretchId(long firstUs) {
    return firstUs / 1_000_000 * 100_000 + stretchesMade++ % 100_000;
  }

  private void describe(SampleBlock block, int from, int to, TallyBuilder tally, CountedHour hour) {
    for (int first = from, end; first < to; first = end) {
      long minute = block.timeUs(first) / MinuteStatistics.MINUTE_US;
      end = Math.min(to, block.indexFrom((minute + 1) * MinuteStatistics.MINUTE_US));
      MinuteStatistics part = MinuteStatistics.of(block, first, end, timeUs -> true);
      SensorSum.MISSING.add((double) (end - first - (part == null ? 0 : part.samples())), tally);
      if (part != null) {
        SensorSum.SAMPLES.add((double) part.samples(), tally);
        SensorSum.SUM.add(part.mean() * part.samples(), tally);
        Peak.SMALLEST.reachValue(part.min(), tally);
        Peak.LARGEST.reachValue(part.max(), tally);
        noteTimes(block, first, end, tally);
        hour.add(part.times(sensor.shownPerUnit()));
      }
    }
  }

  private void noteTimes(SampleBlock block, int from, int to, TallyBuilder tally) {
    int first = -1;
    int last = -1;
    for (int i = from; i < to; i++) {
      double value = block.value(i);
      if (!Double.isNaN(value)) {
        first = first < 0 ? i : first;
        last = i;
        if (value < sensor.limits().alertBelow() || value > sensor.limits().alertAbove()) {
          SensorSum.BEYOND_LIMITS.add(1, tally);
          Peak.LAST_BEYOND_LIMITS.reachTime(block.timeUs(i), tally);
        }
      }
    }
    Peak.FIRST_SAMPLE.reachTime(block.timeUs(first), tally);
    Peak.LAST_SAMPLE.reachTime(block.timeUs(last), tally);
  }
}
