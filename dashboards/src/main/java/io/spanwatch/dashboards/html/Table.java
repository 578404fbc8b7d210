package io.spanwatch.dashboards.html;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A table for a page or a terminal. Declare its columns, then add rows of formatted cells. */
public final class Table {
  private final List<String> headings = new ArrayList<>();
  private final BitSet numberColumns = new BitSet();
  private final List<List<String>> rows = new ArrayList<>();
  private final BitSet markedRows = new BitSet();

  /** Adds left-aligned columns. */
  public Table text(String... columns) {
    headings.addAll(List.of(columns));
    return this;
  }

  /** Adds right-aligned columns. */
  public Table number(String... columns) {
    numberColumns.set(headings.size(), headings.size() + columns.length);
    return text(columns);
  }

  public Table row(String... cells) {
    return row(List.of(cells));
  }

  public Table row(List<String> cells) {
    Require.that(
        cells.size() == headings.size(),
        "a row of " + cells.size() + " cells in a table of " + headings.size() + " columns");
    rows.add(List.copyOf(cells));
    return this;
  }

  /** Makes the latest row stand out on a page, if {@code marked}. */
  public Table markIf(boolean marked) {
    markedRows.set(rows.size() - 1, marked);
    return this;
  }

  /** The table as aligned plain text, for a command's summary. Every line ends in a newline. */
  public String plain() {
    return plain(rows.size());
  }

  /** The same with no more than the first rows, and a line that says how many are left out. */
  public String plain(int mostRows) {
    List<List<String>> lines = new ArrayList<>(rows.subList(0, Math.min(mostRows, rows.size())));
    lines.add(0, headings);
    int[] widths = new int[headings.size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], line.get(c).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      List<String> cells = new ArrayList<>();
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - line.get(c).length());
        cells.add(numberColumns.get(c) ? padding + line.get(c) : line.get(c) + padding);
      }
      text.append(String.join("  ", cells).stripTrailing()).append('\n');
    }
    int left = rows.size() - mostRows;
    return text + (left > 0 ? "and " + left + " more, which --json and --report give\n" : "");
  }

  Element element() {
    Element body = new Element("tbody");
    for (int r = 0; r < rows.size(); r++) {
      Element row = cells("td", rows.get(r));
      body.add(markedRows.get(r) ? row.set("class", "marked") : row).text("\n");
    }
    Element table =
        new Element("table").add(new Element("thead").add(cells("th", headings))).add(body);
    return new Element("div").set("class", "table").add(table);
  }

  private Element cells(String tag, List<String> cells) {
    Element row = new Element("tr");
    for (int c = 0; c < cells.size(); c++) {
      Element cell = new Element(tag).text(cells.get(c));
      row.add(numberColumns.get(c) ? cell.set("class", "number") : cell);
    }
    return row;
  }
}
