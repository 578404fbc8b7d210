package io.spanwatch.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Some days in a row, by their indexes in {@link SiteDays}. The last is not included. */
record Run(int from, int until) {

  /**
   * The longest runs of days that meet a test. A day that is passed over neither ends nor starts
   * one.
   */
  List<Run> where(IntPredicate test, IntPredicate passedOver) {
    List<Run> runs = new ArrayList<>();
    int first = -1;
    int last = -1;
    for (int i = from; i <= until; i++) {
      if (i < until && passedOver.test(i)) {
        continue;
      }
      if (i < until && test.test(i)) {
        first = first < 0 ? i : first;
        last = i;
      } else if (first >= 0) {
        runs.add(new Run(first, last + 1));
        first = -1;
      }
    }
    return runs;
  }

  /** Cuts it into runs that each hold an amount. What is left at the end is a run of its own. */
  List<Run> blocks(double[] amounts, double least) {
    List<Run> blocks = new ArrayList<>();
    int first = from;
    double held = 0;
    for (int i = from; i < until; i++) {
      first = held == 0 ? i : first;
      held += amounts[i];
      if (held >= least || (i == until - 1 && held > 0)) {
        blocks.add(new Run(first, i + 1));
        held = 0;
      }
    }
    return blocks;
  }

  /** Joins the neighbouring blocks that meet a test. */
  static List<Run> joined(List<Run> blocks, Predicate<Run> test) {
    return new Run(0, blocks.size())
        .where(i -> test.test(blocks.get(i)), i -> false).stream()
            .map(run -> new Run(blocks.get(run.from).from, blocks.get(run.until - 1).until))
            .toList();
  }

  IntStream indexes() {
    return IntStream.range(from, until);
  }

  int length() {
    return until - from;
  }

  double sum(double[] values) {
    double sum = 0;
    for (int i = from; i < until; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** The part of it that lies within a record of this many days. */
  Run within(int days) {
    return new Run(Math.max(0, from), Math.min(days, until));
  }
}
