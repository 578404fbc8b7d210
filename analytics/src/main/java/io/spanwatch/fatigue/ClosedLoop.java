package io.spanwatch.fatigue;

import io.spanwatch.structure.History;

/**
 * Rainflow counting of one passage as a loop that starts and ends at its highest peak (ASTM E1049,
 * 5.4.5). Every cycle is whole, and the largest runs from the maximum to the minimum. An instance
 * serves one thread, and allocates nothing for a passage.
 */
public final class ClosedLoop {
  /** Lies under the stack, since no turn compares as reaching it. */
  private static final double UNREACHABLE = Double.NaN;

  private double[] stack = new double[0];
  private double[] ranges = new double[0];

  /** A counter with no cycles yet. */
  public ClosedLoop() {}

  /** Counts the cycles whose range is above {@code gate}, and returns how many there are. */
  public int count(History history, double gate) {
    int size = history.size();
    if (stack.length <= size + 2) {
      stack = new double[2 * size + 4];
      ranges = new double[size + 2];
    }
    int at = 0;
    double highest = history.get(0);
    for (int i = 1; i < size; i++) {
      if (history.get(i) > highest) {
        highest = history.get(i);
        at = i;
      }
    }
    // The stack holds valleys with their signs turned. So two neighbours add up to a range, and a
    // cycle closes wherever a turn reaches the one two places before it.
    double[] turns = stack;
    turns[0] = UNREACHABLE;
    turns[1] = UNREACHABLE;
    int top = 1;
    int cycles = 0;
    double sign = 1;
    double furthest = highest;
    for (int left = size; left > 0; left--) {
      at = at + 1 == size ? 0 : at + 1;
      double value = sign * history.get(at);
      if (value >= furthest) {
        furthest = value;
      } else if (furthest - value > gate) {
        for (; furthest >= turns[top - 1]; top -= 2) {
          ranges[cycles++] = turns[top] + turns[top - 1];
        }
        turns[++top] = furthest;
        furthest = -value;
        sign = -sign;
      }
    }
    // The loop is back at its highest peak, which closes all that is open.
    for (; top > 2; top -= 2) {
      ranges[cycles++] = turns[top] + turns[top - 1];
    }
    return cycles;
  }

  /** The range of a cycle of the last count, from 0. */
  public double range(int cycle) {
    return ranges[cycle];
  }
}
