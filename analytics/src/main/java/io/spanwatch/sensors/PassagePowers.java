package io.spanwatch.sensors;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.spanwatch.fatigue.ClosedLoop;
import io.spanwatch.fatigue.Rainflow;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.counting.StressClasses;
import io.spanwatch.structure.History;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A gauge's sums of n range^m, counted as the model counts, for the comparison with it.
 *
 * <p>In an endless count, a heavy truck's cycle closes only when a heavier one comes, takes in the
 * thermal drift meanwhile, and may pair one truck's peak with another's valley. So here each
 * passage is a closed loop by itself. It ends when the signal has come to rest where it began. A
 * signal that never rests is counted by the hour, with the residue as half cycles.
 */
final class PassagePowers {
  private static final double REST_MPA = 0.25;
  private static final long REST_US = 2_000_000;

  /** A rest this long at another level makes that the level of the empty bridge. */
  private static final long NEW_LEVEL_US = 10_000_000;

  private final int residueCap;
  private final double least;
  private final double band;
  private final ClosedLoop loop = new ClosedLoop();
  private final History open = new History();
  private Rainflow passage;
  private long hour = -1;
  private double emptyLevel = Double.NaN;
  private double restLevel = Double.NaN;
  private long restingSinceUs;
  private double cubes;
  private double fifthPowers;

  PassagePowers(int residueCap, double mpaPerUnit) {
    this.residueCap = residueCap;
    this.least = StressClasses.LEAST_MPA / mpaPerUnit;
    this.band = REST_MPA / mpaPerUnit;
    this.passage = new Rainflow(residueCap);
  }

  /** The passage under way counts as it stands, and is taken back when more of its hour comes. */
  void add(long inHour, DoubleArrayList values, LongArrayList timesUs, TallyBuilder tally) {
    if (inHour != hour) {
      hour = inHour;
      passage = new Rainflow(residueCap);
    }
    cubes = 0;
    fifthPowers = 0;
    passage.residueAsHalfCycles((range, count) -> take(range, -count));
    int from = 0;
    for (int i = 0; i < values.size(); i++) {
      double value = values.buffer[i];
      long restedUs = timesUs.buffer[i] - restingSinceUs;
      if (!(Math.abs(value - restLevel) <= band)) {
        restLevel = value;
        restingSinceUs = timesUs.buffer[i];
      } else if (restedUs >= REST_US) {
        boolean returned = Math.abs(value - emptyLevel) <= 2 * band;
        if (returned || restedUs >= NEW_LEVEL_US) {
          passage.add(values.buffer, from, i + 1, this::take);
          endPassage(returned);
          from = i;
          emptyLevel = value;
          restingSinceUs = timesUs.buffer[i];
        }
      }
    }
    passage.add(values.buffer, from, values.size(), this::take);
    passage.residueAsHalfCycles(this::take);
    SensorSum.PASSAGE_CUBES.add(cubes, tally);
    SensorSum.PASSAGE_FIFTH_POWERS.add(fifthPowers, tally);
  }

  double[] state() {
    return DoubleStream.concat(
            DoubleStream.of((double) hour, emptyLevel, restLevel, (double) restingSinceUs),
            Arrays.stream(passage.state()))
        .toArray();
  }

  void restore(double[] state) {
    hour = (long) state[0];
    emptyLevel = state[1];
    restLevel = state[2];
    restingSinceUs = (long) state[3];
    passage = new Rainflow(residueCap, Arrays.copyOfRange(state, 4, state.length));
  }

  /** One that was cut by the start of the hour has not begun at rest, and is no loop. */
  private void endPassage(boolean returned) {
    double[] points = passage.openPoints();
    if (returned && Math.abs(points[0] - emptyLevel) <= 2 * band) {
      open.clear();
      Arrays.stream(points).forEach(open::add);
      for (int cycle = loop.count(open, 0) - 1; cycle >= 0; cycle--) {
        take(loop.range(cycle), 1);
      }
    } else {
      passage.residueAsHalfCycles(this::take);
    }
    passage = new Rainflow(residueCap);
  }

  private void take(double range, double count) {
    if (range >= least) {
      double term = count * range * range * range;
      cubes += term;
      fifthPowers += term * range * range;
    }
  }
}
