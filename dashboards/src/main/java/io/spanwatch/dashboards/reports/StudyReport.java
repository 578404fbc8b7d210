package io.spanwatch.dashboards.reports;

import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One study's findings, told once: as a terminal summary, and with charts as a page. */
public final class StudyReport {
  private static final int WARNINGS_SHOWN = 12;

  private final Page page;
  private final StringBuilder summary = new StringBuilder();

  public StudyReport(String title, String subtitle, String version) {
    page = new Page(title, subtitle, version);
    summary.append(title).append('\n');
  }

  /** What is added here stays out of the summary. */
  public Page page() {
    return page;
  }

  public String summary() {
    return summary.toString();
  }

  public void table(String heading, Table table) {
    table(heading, table, Integer.MAX_VALUE);
  }

  /** The page shows every row. */
  public void table(String heading, Table table, int rowsInSummary) {
    page.heading(heading).table(table);
    summary.append('\n').append(heading).append('\n').append(table.plain(rowsInSummary));
  }

  /** What a reader must know before acting on the figures. None is ever left out. */
  public void notes(List<String> notes) {
    notes.forEach(page::warning);
    summary.append(notes.isEmpty() ? "" : "\n");
    notes.forEach(note -> summary.append("Note: ").append(note).append('\n'));
  }

  public void paragraph(String text) {
    page.paragraph(text);
    summary.append('\n').append(text).append('\n');
  }

  public void warnings(List<String> warnings) {
    List<String> shown = new ArrayList<>(warnings.stream().limit(WARNINGS_SHOWN).toList());
    if (warnings.size() > shown.size()) {
      shown.add((warnings.size() - shown.size()) + " more warnings are in the --json output");
    }
    for (String warning : shown) {
      String sentence =
          Character.toUpperCase(warning.charAt(0))
              + warning.substring(1)
              + (warning.endsWith(".") ? "" : ".");
      page.warning(sentence);
      summary.append("\nWarning: ").append(sentence).append('\n');
    }
  }

  public void note(String text) {
    page.note(text);
    summary.append("\nNote: ").append(text).append('\n');
  }

  /** One whole sentence, shown as it is. */
  public void warning(String sentence) {
    page.warning(sentence);
    summary.append("\nWarning: ").append(sentence).append('\n');
  }

  /** A table of which the summary has room for only a few rows. */
  public void table(String heading, Table onPage, Table inSummary) {
    page.heading(heading).table(onPage);
    summary.append('\n').append(heading).append('\n').append(inSummary.plain());
  }

  /** An index to two decimals. */
  public static String beta(double beta) {
    return Numbers.fixed(beta, 2);
  }

  public static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  /** Groups rows, keeping the order in which the keys first appear. */
  public static <T, K> Map<K, List<T>> grouped(List<T> rows, Function<T, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
