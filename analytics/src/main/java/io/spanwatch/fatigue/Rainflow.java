package io.spanwatch.fatigue;

import io.spanwatch.checks.Require;
import java.util.Arrays;

/**
 * Rainflow counting of an endless series by the four-point rule, which gives the counts of ASTM
 * E1049, 5.4.4, once the residue is taken as half cycles. Ranges are not binned, and cutting the
 * series anywhere changes nothing. An instance serves one thread.
 */
public final class Rainflow {
  /** Receives what is counted. */
  public interface Cycles {
    /** {@code count} is 1 for a whole cycle and 0.5 for a half. */
    void add(double range, double count);
  }

  private static final int CHUNK = 1_024;
  private static final int NO_DIRECTION = -1;

  private final int residueCap;
  private double[] residue = new double[32];
  private int oldest;
  private int end;

  /** The latest value. It becomes a reversal when the series turns. */
  private double last = Double.NaN;

  /** 0 while rising, 1 while falling. */
  private int direction = NO_DIRECTION;

  /** Beyond {@code residueCap} open reversals, the oldest is counted as a half cycle. */
  public Rainflow(int residueCap) {
    this.residueCap = (int) Require.between("the residue's cap", residueCap, 4, 1e8);
  }

  /** Goes on from a {@link #state}. */
  public Rainflow(int residueCap, double[] state) {
    this(residueCap);
    last = state[0];
    direction = (int) state[1];
    end = state.length - 2;
    residue = Arrays.copyOfRange(state, 2, state.length + 16);
  }

  /** All that must be kept to go on later. */
  public double[] state() {
    double[] state = new double[2 + end - oldest];
    state[0] = last;
    state[1] = direction;
    System.arraycopy(residue, oldest, state, 2, end - oldest);
    return state;
  }

  /** The open reversals in their order, and then the latest value. It must have had a value. */
  public double[] openPoints() {
    double[] points = Arrays.copyOfRange(residue, oldest, end + 1);
    points[end - oldest] = last;
    return points;
  }

  /** A counter that goes on from here by itself. */
  public Rainflow copy() {
    return new Rainflow(residueCap, state());
  }

  /**
   * Takes the finite values from index {@code from} up to, but not including, {@code to}.
   *
   * @return how many half cycles the cap forced out of the residue
   */
  public int add(double[] values, int from, int to, Cycles cycles) {
    int at = from;
    for (; at < to && direction == NO_DIRECTION; at++) {
      if (Double.isNaN(last) || values[at] == last) {
        last = values[at];
      } else {
        push(last, cycles);
        direction = values[at] < last ? 1 : 0;
        last = values[at];
      }
    }
    int forcedOut = 0;
    double[] reversals = new double[Math.min(CHUNK, to - at)];
    for (; at < to; at += CHUNK) {
      int found = findReversals(values, at, Math.min(to, at + CHUNK), reversals);
      for (int i = 0; i < found; i++) {
        forcedOut += push(reversals[i], cycles);
      }
    }
    return forcedOut;
  }

  /** Reports what would be left to count if the series ended here. The counter stays as it is. */
  public void residueAsHalfCycles(Cycles cycles) {
    if (direction != NO_DIRECTION) {
      Rainflow ended = copy();
      ended.push(last, cycles);
      for (int i = ended.oldest + 1; i < ended.end; i++) {
        cycles.add(Math.abs(ended.residue[i] - ended.residue[i - 1]), 0.5);
      }
    }
  }

  /** Noise turns at random, so a turn is found by arithmetic and not by a branch. */
  private int findReversals(double[] values, int from, int to, double[] reversals) {
    double previous = last;
    int heading = direction;
    int found = 0;
    for (int i = from; i < to; i++) {
      double step = values[i] - previous;
      if (step != 0) {
        int falling = (int) (Double.doubleToRawLongBits(step) >>> 63);
        reversals[found] = previous;
        found += falling ^ heading;
        heading = falling;
        previous = values[i];
      }
    }
    last = previous;
    direction = heading;
    return found;
  }

  private int push(double reversal, Cycles cycles) {
    double[] open = residue;
    int top = end;
    while (top - oldest >= 3) {
      double inner = Math.abs(open[top - 1] - open[top - 2]);
      if (inner > Math.abs(reversal - open[top - 1])
          || inner > Math.abs(open[top - 2] - open[top - 3])) {
        break;
      }
      cycles.add(inner, 1);
      top -= 2;
    }
    if (top == open.length) {
      top -= oldest;
      open = Arrays.copyOfRange(open, oldest, oldest + 2 * top + 16);
      residue = open;
      oldest = 0;
    }
    open[top] = reversal;
    end = top + 1;
    int forcedOut = 0;
    for (; end - oldest > residueCap; oldest++, forcedOut++) {
      cycles.add(Math.abs(open[oldest + 1] - open[oldest]), 0.5);
    }
    return forcedOut;
  }
}
