package io.spanwatch.ledger;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers figures for a {@link Tally}.
 *
 * <p>Each term is rounded to a float's seven digits before it is added as a double. The 29 spare
 * bits make most sums exact, and the rest agree to about 1e-15, so the order and the grouping in
 * which vehicles arrive do not show in a result.
 */
public final class TallyBuilder {
  /** Neighbouring keys share a page, so that there is little to look up and to sort. */
  private static final int PAGE_SIZE = Integer.SIZE;

  private static final int RECENT_PAGES = 512;

  private static final class Page {
    final int firstKey;
    final double[] figures = new double[PAGE_SIZE];

    /** One bit for each figure that has been set. */
    int used;

    Page(int firstKey) {
      this.firstKey = firstKey;
    }
  }

  private final IntObjectHashMap<Page> byFirstKey = new IntObjectHashMap<>(4, 0.25);
  private final @Nullable Page[] recent = new Page[RECENT_PAGES];
  private final List<Page> pages = new ArrayList<>();

  /** Adds to a sum. */
  public void add(Cell cell, int row, int column, double term) {
    addUnrounded(cell, row, column, (float) term);
  }

  /** Raises a maximum. */
  public void reach(Cell cell, int row, int column, double value) {
    reachUnrounded(cell, row, column, (float) value);
  }

  /** Adds a term that is exact already, such as a large whole number. */
  public void addUnrounded(Cell cell, int row, int column, double term) {
    if (term != 0) {
      int key = cell.key(row, column);
      int place = key & (PAGE_SIZE - 1);
      Page page = page(key - place);
      page.figures[place] += term;
      page.used |= 1 << place;
    }
  }

  /** Raises a maximum to a value that needs all its digits. */
  public void reachUnrounded(Cell cell, int row, int column, double value) {
    int key = cell.key(row, column);
    int place = key & (PAGE_SIZE - 1);
    Page page = page(key - place);
    if (value > page.figures[place]) {
      page.figures[place] = value;
      page.used |= 1 << place;
    }
  }

  /** Returns what has been gathered, and starts afresh. */
  public Tally take() {
    int size = 0;
    for (Page page : pages) {
      size += Integer.bitCount(page.used);
    }
    if (size == 0) {
      return Tally.EMPTY;
    }
    pages.sort(Comparator.comparingInt(page -> page.firstKey));
    int[] keys = new int[size];
    double[] values = new double[size];
    int at = 0;
    for (Page page : pages) {
      for (; page.used != 0; page.used &= page.used - 1) {
        int place = Integer.numberOfTrailingZeros(page.used);
        keys[at] = page.firstKey + place;
        values[at++] = page.figures[place];
        page.figures[place] = 0;
      }
    }
    return new Tally(keys, values);
  }

  private Page page(int firstKey) {
    // The page, the row and the kind of cell each move the slot, so neighbours seldom share one.
    int slot =
        ((firstKey >>> 5) + (firstKey >>> 12) + (firstKey >>> 18 & 256)) & (RECENT_PAGES - 1);
    Page page = recent[slot];
    if (page == null || page.firstKey != firstKey) {
      page = find(firstKey);
      recent[slot] = page;
    }
    return page;
  }

  private Page find(int firstKey) {
    Page page = byFirstKey.get(firstKey);
    if (page == null) {
      page = new Page(firstKey);
      byFirstKey.put(firstKey, page);
      pages.add(page);
    }
    return page;
  }
}
