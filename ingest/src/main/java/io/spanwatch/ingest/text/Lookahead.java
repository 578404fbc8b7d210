package io.spanwatch.ingest.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table whose coming rows can be looked at. Its {@link #row} may be another object each time. */
public final class Lookahead implements Table {
  private record Held(Row row, String raw, String sheet, boolean mayBeCut) {}

  private final Table table;
  private final Deque<Held> ahead = new ArrayDeque<>();
  private @Nullable Held current;

  public Lookahead(Table table) {
    this.table = table;
  }

  /** Up to this many of the rows after the present one. */
  public List<Row> peek(int rows) {
    current = current == null ? held() : current;
    while (ahead.size() < rows && table.next()) {
      ahead.add(held());
    }
    return ahead.stream().limit(rows).map(Held::row).toList();
  }

  private Held held() {
    return new Held(table.row().snapshot(), table.raw(), table.sheet(), table.mayBeCut());
  }

  /** Passes over rows. */
  public void skip(int rows) {
    for (int i = 0; i < rows; i++) {
      next();
    }
  }

  @Override
  public boolean next() {
    current = ahead.poll();
    return current != null || table.next();
  }

  @Override
  public Row row() {
    return current == null ? table.row() : current.row;
  }

  @Override
  public String raw() {
    return current == null ? table.raw() : current.raw;
  }

  @Override
  public String sheet() {
    return current == null ? table.sheet() : current.sheet;
  }

  @Override
  public boolean mayBeCut() {
    return current == null ? table.mayBeCut() : current.mayBeCut;
  }

  @Override
  public void underHeaderOf(int cells) {
    table.underHeaderOf(cells);
  }

  @Override
  public boolean hasEmptyCells() {
    return table.hasEmptyCells();
  }

  @Override
  public void close() {
    table.close();
  }
}
