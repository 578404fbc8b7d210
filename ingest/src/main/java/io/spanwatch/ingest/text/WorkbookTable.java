package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The visible sheets of an xlsx workbook, streamed. A formula gives the value saved with it. */
final class WorkbookTable implements Table {
  /** Days between the starts of the 1900 and the 1904 date systems. */
  private static final int DAYS_TO_1904 = 1_462;

  private final String name;
  private final ReadableWorkbook workbook;
  private final Iterator<Sheet> sheets;
  private final Row row = new Row();
  private Iterator<org.dhatim.fastexcel.reader.Row> rows = Collections.emptyIterator();
  private String sheet = "";

  WorkbookTable(Source source) {
    name = source.name();
    ReadingOptions options = new ReadingOptions(true, true);
    Optional<Path> file = source.file();
    try (InputStream in = source.open()) {
      workbook =
          file.isPresent()
              ? new ReadableWorkbook(file.get().toFile(), options)
              : new ReadableWorkbook(in, options);
      sheets =
          workbook
              .getSheets()
              .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
              .iterator();
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public boolean next() {
    try {
      while (rows.hasNext() || sheets.hasNext()) {
        if (rows.hasNext()) {
          fill(rows.next());
          if (!row.isBlankFrom(0)) {
            return true;
          }
        } else {
          Sheet following = sheets.next();
          sheet = following.getName();
          rows = following.openStream().iterator();
        }
      }
      return false;
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private void fill(org.dhatim.fastexcel.reader.Row cells) {
    row.begin(cells.getRowNum());
    for (int i = 0; i < cells.getCellCount(); i++) {
      Cell cell = cells.getCell(i);
      Object value = cell == null ? null : cell.getValue();
      if (i >= Row.MOST_CELLS) {
        if (value != null) {
          throw Tables.tooWide(name, row.line());
        }
      } else if (cell != null && value instanceof BigDecimal number) {
        boolean shifted = workbook.isDate1904() && isDate(cell.getDataFormatString());
        row.add(
            shifted ? Double.toString(number.doubleValue() + DAYS_TO_1904) : number.toString(),
            true);
      } else {
        String raw = cell == null ? "" : Objects.requireNonNullElse(cell.getRawValue(), "");
        row.add(value == null ? raw : value.toString(), false);
      }
    }
  }

  private static boolean isDate(@Nullable String format) {
    return format != null
        && format.replaceAll("\"[^\"]*\"|\\[[^\\]]*]|\\\\.", "").matches("(?i).*[dy].*");
  }

  private InputException damaged(Exception cause) {
    return new InputException(
        name + ": not a readable xlsx workbook; it may be truncated or damaged", cause);
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String raw() {
    return String.join(",", row.texts());
  }

  @Override
  public String sheet() {
    return sheet;
  }

  @Override
  public boolean mayBeCut() {
    return false;
  }

  @Override
  public void close() {
    try {
      workbook.close();
    } catch (IOException e) {
      throw damaged(e);
    }
  }
}
