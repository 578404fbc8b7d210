package io.spanwatch.fatigue;

import io.spanwatch.structure.History;

/**
 * Rainflow counting of one passage as a loop that starts and ends at its highest peak (ASTM E1049,
 * 5.4.5). Every cycle is whole, and the largest runs from the maximum to the minimum. An instance
 * serves one thread, and allocates nothing for a passage.
 */
public final class ClosedLoop {
  private double[] stack = new double[0];
  private double[] ranges = new double[0];

  /** A counter with no cycles yet. */
  public ClosedLoop() {}

  /** Counts the cycles whose range is above {@code gate}, and returns how many there are. */
  public int count(History history, double gate) {
    int size = history.size();
    if (stack.length <= size) {
      stack = new double[2 * size + 2];
      ranges = new double[size + 1];
    }
    int at = 0;
    for (int i = 1; i < size; i++) {
      at = history.get(i) > history.get(at) ? i : at;
    }
    int cycles = 0;
    int top = 0;
    stack[0] = history.get(at);
    for (int seen = 0; seen < size; seen++) {
      at = at + 1 == size ? 0 : at + 1;
      double value = history.get(at);
      // Peaks lie at the even places of the stack, and valleys at the odd ones.
      double turnedBack = (top & 1) == 0 ? stack[top] - value : value - stack[top];
      if (turnedBack > gate) {
        top++;
      } else if (turnedBack > 0) {
        continue;
      }
      while (top >= 2 && ((top & 1) == 0 ? value >= stack[top - 2] : value <= stack[top - 2])) {
        ranges[cycles++] = Math.abs(stack[top - 1] - stack[top - 2]);
        top -= 2;
      }
      stack[top] = value;
    }
    return cycles;
  }

  /** The range of a cycle of the last count, from 0. */
  public double range(int cycle) {
    return ranges[cycle];
  }
}
