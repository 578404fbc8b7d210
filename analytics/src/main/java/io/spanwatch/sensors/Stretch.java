package io.spanwatch.sensors;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.fatigue.Rainflow;
import io.spanwatch.ledger.TallyBuilder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One series of a sensor's samples in the order of time, with all that is carried from one block to
 * the next. Each sample is judged by those before it, so the cuts between blocks do not show.
 *
 * <p>Cycles are counted hour by hour. What stays open goes to {@link CyclesAcrossHours}.
 */
final class Stretch {
  /** A sensor is not trusted for this long after a saturated sample or a spike. */
  private static final long DISTRUST_US = 60_000_000;

  private static final long NEVER = -1L << 52;
  private static final int LEAST_STUCK_SAMPLES = 10;

  private final Sensor sensor;
  private final @Nullable GaugeCycles cycles;
  private final int residueCap;
  private PassagePowers passages;
  private Rainflow all;

  /** Null until the hour's first fault, since the two counts are the same up to there. */
  private @Nullable Rainflow sound;

  private long id;
  private long firstUs = NEVER;

  /** Of the samples that the two counters hold. */
  private long hourFirstUs = NEVER;

  private long generation;
  private SampleBlock.Origin origin = SampleBlock.Origin.UNKNOWN;

  /** The time of the first sample that the latest delivery added. */
  private long deliveryFirstUs = NEVER;

  private long lastUs = NEVER;
  private long lastValidUs = NEVER;
  private long distrustUntilUs = NEVER;
  private long flatSinceUs = NEVER;
  private long flatSamples;

  /** The time that was taken as sound since the reading last changed. */
  private long flatSoundUs;

  private double lastReading = Double.NaN;
  private double firstDegrees = Double.NaN;
  private double thermalUnits;

  /** The latest sample. It is counted once the next shows whether it is a spike. */
  private double held = Double.NaN;

  private boolean heldIsSound;
  private double before = Double.NaN;
  private double twoBefore = Double.NaN;

  Stretch(Sensor sensor, @Nullable GaugeCycles cycles, long id) {
    this.id = id;
    Gauge gauge = sensor.gauge();
    this.sensor = sensor;
    this.cycles = cycles;
    this.residueCap = gauge == null ? 4 : gauge.residueCap();
    this.all = new Rainflow(residueCap);
    this.passages = new PassagePowers(residueCap, sensor.shownPerUnit());
  }

  long lastUs() {
    return lastUs;
  }

  boolean isOf(SampleBlock.Origin other) {
    return origin.isOfSameDelivery(other) && origin.pass() == other.pass();
  }

  /** Whether it has samples of this delivery from before a time until after it. */
  boolean covers(long timeUs, SampleBlock.Origin other) {
    return origin.isOfSameDelivery(other) && deliveryFirstUs <= timeUs && timeUs <= lastUs;
  }

  /**
   * Follows the withdrawals since a generation. If they took its latest samples, it goes back to
   * the start of their period, so that corrected samples carry it on.
   *
   * @return false if nothing is left of it
   */
  boolean follow(PeriodsLeftOut leftOut, long since) {
    if (leftOut.generation(SampleBlock.hourOf(lastUs))
        > (hourFirstUs == NEVER ? since : generation)) {
      startHour(NEVER, 0);
      held = Double.NaN;
      passages = new PassagePowers(residueCap, sensor.shownPerUnit());
    }
    for (OptionalInt from = leftOut.withdrawnFrom(SampleBlock.hourOf(lastUs), since);
        from.isPresent();
        from = leftOut.withdrawnFrom(from.getAsInt() - 1, since)) {
      lastUs = from.getAsInt() * SampleBlock.HOUR_US - 1;
      lastValidUs = NEVER;
      distrustUntilUs = NEVER;
      lastReading = Double.NaN;
      before = Double.NaN;
      twoBefore = Double.NaN;
    }
    return lastUs >= firstUs;
  }

  /**
   * Takes samples that lie in one hour, after {@link #lastUs}. Missing ones are NaN.
   *
   * @return the open reversals of the hour that has ended, if one has, and then those of this one
   */
  List<OpenReversals> add(
      SampleBlock block,
      int from,
      int to,
      Temperatures temperatures,
      long inGeneration,
      TallyBuilder tally) {
    long startUs = block.timeUs(from);
    firstUs = firstUs == NEVER ? startUs : firstUs;
    deliveryFirstUs = origin.isOfSameDelivery(block.origin()) ? deliveryFirstUs : startUs;
    origin = block.origin();
    List<OpenReversals> open = new ArrayList<>();
    if (SampleBlock.hourOf(startUs) != SampleBlock.hourOf(hourFirstUs)) {
      if (hourFirstUs != NEVER) {
        open.add(endHour(startUs, block.value(from), tally));
      }
      startHour(startUs, inGeneration);
    }
    count(block, from, to, temperatures, tally);
    open.add(reversals(held, heldIsSound ? held : Double.NaN));
    return cycles == null ? List.of() : open;
  }

  /** The held sample stays in its own hour, so that it goes when that hour is left out. */
  private OpenReversals endHour(long nextUs, double nextReading, TallyBuilder tally) {
    Gauge gauge = sensor.gauge();
    DoubleArrayList everything = new DoubleArrayList();
    DoubleArrayList trusted = new DoubleArrayList();
    if (gauge != null) {
      release(gauge, nextUs, nextReading - thermalUnits, everything, trusted, tally);
    }
    OpenReversals open =
        reversals(everything.isEmpty() ? Double.NaN : held, trusted.isEmpty() ? Double.NaN : held);
    held = Double.NaN;
    return open;
  }

  private void startHour(long startUs, long inGeneration) {
    hourFirstUs = startUs;
    generation = inGeneration;
    all = new Rainflow(residueCap);
    sound = null;
  }

  private OpenReversals reversals(double last, double lastSound) {
    return new OpenReversals(
        id,
        hourFirstUs,
        generation,
        OpenReversals.pointsOf(all, last),
        OpenReversals.pointsOf(sound == null ? all : sound, lastSound));
  }

  private void count(
      SampleBlock block, int from, int to, Temperatures temperatures, TallyBuilder tally) {
    Gauge gauge = sensor.gauge();
    DoubleArrayList everything = new DoubleArrayList(gauge == null ? 0 : to - from);
    DoubleArrayList trusted = new DoubleArrayList(gauge == null ? 0 : to - from);
    LongArrayList trustedUs = new LongArrayList(gauge == null ? 0 : to - from);
    long maxGapUs = (long) (sensor.limits().maxGapS() * 1e6);
    long recordedUs = 0;
    long soundUs = 0;
    for (int i = from; i < to; i++) {
      double reading = block.value(i);
      if (Double.isNaN(reading)) {
        continue;
      }
      long timeUs = block.timeUs(i);
      boolean stuck = isStuck(timeUs, reading, tally);
      if (reading <= sensor.limits().least() || reading >= sensor.limits().most()) {
        SensorSum.SATURATED.add(1, tally);
        Peak.LAST_SATURATED.reachTime(timeUs, tally);
        distrustUntilUs = timeUs + DISTRUST_US;
      }
      if (gauge != null) {
        double value = compensated(gauge, timeUs, reading, temperatures, tally);
        release(gauge, timeUs, value, everything, trusted, tally);
        if (trusted.size() > trustedUs.size()) {
          trustedUs.add(lastValidUs);
        }
        held = value;
      }
      heldIsSound = !stuck && timeUs > distrustUntilUs;
      long stepUs = timeUs - lastValidUs <= maxGapUs ? timeUs - lastValidUs : 0;
      recordedUs += stepUs;
      soundUs += heldIsSound ? stepUs : 0;
      flatSoundUs += heldIsSound && flatSamples > 1 ? stepUs : 0;
      lastValidUs = timeUs;
    }
    if (gauge != null) {
      passages.add(block.timeUs(from) / SampleBlock.HOUR_US, trusted, trustedUs, tally);
    }
    lastUs = block.timeUs(to - 1);
    SensorSum.RECORDED_US.add((double) recordedUs, tally);
    SensorSum.SOUND_US.add((double) soundUs, tally);
    if (cycles != null) {
      if (sound == null && trusted.size() < everything.size()) {
        sound = all.copy();
      }
      Rainflow.Cycles sink = sound == null ? cycles.toBoth(tally) : cycles.toAllOnly(tally);
      SensorSum.CAPPED.add(all.add(everything.buffer, 0, everything.size(), sink), tally);
      if (sound != null) {
        sound.add(trusted.buffer, 0, trusted.size(), cycles.toSoundOnly(tally));
      }
    }
  }

  private boolean isStuck(long timeUs, double reading, TallyBuilder tally) {
    if (reading != lastReading) {
      lastReading = reading;
      flatSinceUs = timeUs;
      flatSamples = 0;
      flatSoundUs = 0;
    }
    if (++flatSamples < LEAST_STUCK_SAMPLES
        || timeUs - flatSinceUs < sensor.limits().stuckAfterS() * 1e6) {
      return false;
    }
    SensorSum.STUCK.add(1, tally);
    Peak.LAST_STUCK.reachTime(timeUs, tally);
    SensorSum.SOUND_US.add((double) -flatSoundUs, tally);
    flatSoundUs = 0;
    return true;
  }

  /** Without a temperature the last correction stands, so that its absence makes no step. */
  private double compensated(
      Gauge gauge, long timeUs, double reading, Temperatures temperatures, TallyBuilder tally) {
    Gauge.Thermal thermal = gauge.thermal();
    if (thermal != null) {
      double degrees = temperatures.at(timeUs);
      if (Double.isNaN(degrees)) {
        SensorSum.UNCOMPENSATED.add(1, tally);
      } else {
        firstDegrees = Double.isNaN(firstDegrees) ? degrees : firstDegrees;
        thermalUnits = thermal.unitsPerDegree() * (degrees - firstDegrees);
      }
    }
    return reading - thermalUnits;
  }

  /** A spike leaves a calm signal and comes back to it within one sample. */
  private void release(
      Gauge gauge,
      long timeUs,
      double next,
      DoubleArrayList everything,
      DoubleArrayList trusted,
      TallyBuilder tally) {
    if (Double.isNaN(held)) {
      return;
    }
    double jump = Math.abs(held - before);
    boolean spike =
        jump * gauge.mpaPerUnit() >= gauge.spikeMpa()
            && Math.abs(next - before) < jump / 4
            && Math.abs(before - twoBefore) < jump / 4;
    if (spike) {
      SensorSum.SPIKES.add(1, tally);
      Peak.LAST_SPIKE.reachTime(timeUs, tally);
      distrustUntilUs = gauge.dropsSpikes() ? distrustUntilUs : timeUs + DISTRUST_US;
    } else {
      twoBefore = before;
      before = held;
      if (heldIsSound) {
        trusted.add(held);
      }
    }
    if (!spike || !gauge.dropsSpikes()) {
      everything.add(held);
    }
  }

  /** Times in microseconds are exact as doubles until 2255. */
  void save(DoubleArrayList state) {
    for (long whole :
        new long[] {
          id, firstUs, hourFirstUs, generation, origin.delivery(), origin.pass(), deliveryFirstUs
        }) {
      state.add((double) whole);
    }
    for (long whole :
        new long[] {lastUs, lastValidUs, distrustUntilUs, flatSinceUs, flatSamples, flatSoundUs}) {
      state.add((double) whole);
    }
    state.add(
        lastReading, firstDegrees, thermalUnits, held, heldIsSound ? 1 : 0, before, twoBefore);
    for (double[] counter :
        List.of(all.state(), passages.state(), sound == null ? new double[0] : sound.state())) {
      state.add(counter.length);
      state.add(counter);
    }
  }

  void restore(DoubleBuffer state) {
    id = (long) state.get();
    firstUs = (long) state.get();
    hourFirstUs = (long) state.get();
    generation = (long) state.get();
    origin = new SampleBlock.Origin((long) state.get(), (int) state.get());
    deliveryFirstUs = (long) state.get();
    restoreSeries(state);
  }

  /** Goes on from a state of the first release, whose counters held the residue of all hours. */
  OpenReversals restoreFirstRelease(DoubleBuffer state) {
    restoreSeries(state);
    firstUs = 0;
    hourFirstUs = lastUs;
    generation = OpenReversals.OF_FIRST_RELEASE;
    OpenReversals residue = reversals(held, heldIsSound ? held : Double.NaN);
    startHour(NEVER, 0);
    held = Double.NaN;
    return residue;
  }

  private void restoreSeries(DoubleBuffer state) {
    lastUs = (long) state.get();
    lastValidUs = (long) state.get();
    distrustUntilUs = (long) state.get();
    flatSinceUs = (long) state.get();
    flatSamples = (long) state.get();
    flatSoundUs = (long) state.get();
    lastReading = state.get();
    firstDegrees = state.get();
    thermalUnits = state.get();
    held = state.get();
    heldIsSound = state.get() == 1;
    before = state.get();
    twoBefore = state.get();
    all = new Rainflow(residueCap, array(state));
    passages.restore(array(state));
    double[] second = array(state);
    sound = second.length == 0 ? null : new Rainflow(residueCap, second);
  }

  private static double[] array(DoubleBuffer state) {
    double[] values = new double[(int) state.get()];
    state.get(values);
    return values;
  }
}
