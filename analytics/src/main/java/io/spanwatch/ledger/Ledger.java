package io.spanwatch.ledger;

import io.spanwatch.checks.Require;
import io.spanwatch.ledger.TallyStore.Node;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * One series of hourly tallies, under a tree of their sums by the UTC day and by 16, 256 and 4,096
 * days. Any period is the sum of a few dozen nodes, however many years the series holds.
 *
 * <p>Hours count from 1970. A period includes its first hour and not its last.
 */
public final class Ledger {
  private static final int[] BY_HOUR = {1, 24, 24 * 16, 24 * 256, 24 * 4096};
  private static final int[] BY_WEEK = {1, 4, 16, 64, 256, 1024, 4096};

  /** In 1891. */
  public static final int FIRST_HOUR = -7 * 24 * 4096;

  /** In 2205. */
  public static final int END_HOUR = 21 * 24 * 4096;

  /** A quantity that adds up over time and is never negative. */
  public interface Measure {
    double of(Tally tally, int widthHours);
  }

  private final TallyStore store;
  private final String series;
  private final int[] widths;
  private final int top;

  public Ledger(TallyStore store, String series) {
    this(store, series, BY_HOUR);
  }

  /** A series with one tally for each week, in which every "hour" below means a week from 1970. */
  public static Ledger byWeek(TallyStore store, String series) {
    return new Ledger(store, series, BY_WEEK);
  }

  private Ledger(TallyStore store, String series, int[] widths) {
    this.widths = widths;
    this.top = widths.length - 1;
    this.store = store;
    this.series = series;
  }

  public Tally hour(int hour) {
    return store.get(new Node(series, 0, hour));
  }

  /** A UTC day, counted from 1970. */
  public Tally day(int day) {
    return store.get(new Node(series, 1, day));
  }

  public void add(int hour, Tally tally) {
    Require.between("the hour", hour, FIRST_HOUR, END_HOUR - 1);
    for (int level = 0; level <= top && tally.size() > 0; level++) {
      Node node = nodeOver(hour, level);
      store.put(node, store.get(node).plus(tally));
    }
  }

  /** Sets an hour's tally, whatever it held. */
  public void replace(int hour, Tally tally) {
    Tally held = hour(hour);
    if (held.size() == 0) {
      add(hour, tally);
    } else if (!held.equals(tally)) {
      store.put(nodeOver(hour, 0), tally);
      for (int level = 1; level <= top; level++) {
        Node node = nodeOver(hour, level);
        int fromHour = node.index() * widths[level];
        store.put(node, sum(level - 1, fromHour, fromHour + widths[level]));
      }
    }
  }

  public Tally between(int fromHour, int toHour) {
    return sum(top, Math.max(fromHour, FIRST_HOUR), Math.min(toHour, END_HOUR));
  }

  /** The UTC days that hold anything, in order. */
  public IntStream days() {
    return daysUnder(top, FIRST_HOUR, END_HOUR);
  }

  private IntStream daysUnder(int level, int fromHour, int toHour) {
    IntStream held =
        IntStream.range(fromHour / widths[level], toHour / widths[level])
            .filter(index -> store.get(new Node(series, level, index)).size() > 0);
    return level == 1
        ? held
        : held.flatMap(
            index -> daysUnder(level - 1, index * widths[level], (index + 1) * widths[level]));
  }

  public Tally before(int toHour) {
    return between(FIRST_HOUR, toHour);
  }

  /** The latest hour from which the time up to {@code toHour} holds an amount, if it ever does. */
  public OptionalInt reachBack(int toHour, Measure measure, double amount) {
    int hour = Math.min(toHour, END_HOUR);
    int highest = top;
    double wanted = amount;
    while (hour > FIRST_HOUR) {
      int level = highest;
      while (hour % widths[level] != 0) {
        level--;
      }
      double held = measure.of(store.get(nodeOver(hour - 1, level)), widths[level]);
      if (held < wanted) {
        wanted -= held;
        hour -= widths[level];
      } else if (level == 0) {
        return OptionalInt.of(hour - 1);
      } else {
        highest = level - 1;
      }
    }
    return OptionalInt.empty();
  }

  private Tally sum(int level, int fromHour, int toHour) {
    Tally sum = Tally.EMPTY;
    int width = widths[level];
    for (int start = Math.floorDiv(fromHour, width) * width; start < toHour; start += width) {
      Tally whole = store.get(nodeOver(start, level));
      if (start >= fromHour && start + width <= toHour) {
        sum = sum.plus(whole);
      } else if (whole.size() > 0) {
        sum = sum.plus(sum(level - 1, Math.max(start, fromHour), Math.min(start + width, toHour)));
      }
    }
    return sum;
  }

  private Node nodeOver(int hour, int level) {
    return new Node(series, level, Math.floorDiv(hour, widths[level]));
  }
}
