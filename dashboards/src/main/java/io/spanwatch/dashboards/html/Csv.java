package io.spanwatch.dashboards.html;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.spanwatch.checks.Require;
import io.spanwatch.text.Numbers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An RFC 4180 table for a spreadsheet. Text that a spreadsheet would run as a formula gets a
 * leading apostrophe. A {@link Number} is written in full; null and what is not finite are left
 * empty.
 */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("^(?:[\\t\\r]|\\s*[=+\\-@])");

  private final List<List<String>> rows = new ArrayList<>();

  public Csv(String... columns) {
    rows.add(Arrays.stream(columns).map(Csv::cell).toList());
  }

  public Csv row(@Nullable Object... cells) {
    int columns = rows.get(0).size();
    Require.that(
        cells.length == columns,
        "a row of " + cells.length + " cells in a table of " + columns + " columns");
    rows.add(Arrays.stream(cells).map(Csv::cell).toList());
    return this;
  }

  public String text() {
    StringWriter text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().build(text)) {
      rows.forEach(writer::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Numbers.plain(number) : "";
    }
    String text = value == null ? "" : value.toString();
    return !(value instanceof Number) && FORMULA.matcher(text).find() ? "'" + text : text;
  }
}
