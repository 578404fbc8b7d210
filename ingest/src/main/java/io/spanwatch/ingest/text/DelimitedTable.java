package io.spanwatch.ingest.text;

/**
 * CSV and its relatives (RFC 4180), split in place without making strings. A stray quote spoils
 * only its own line, where a strict parser would take the following rows for one long cell.
 */
final class DelimitedTable implements Table {
  /** A quoted stretch over several lines that holds more delimiters than this holds other rows. */
  private static final int MOST_DELIMITERS_IN_A_NOTE = 4;

  private static final int MOST_LINES_IN_A_NOTE = 20;

  private final String name;
  private final Lines lines;
  private final byte delimiter;
  private final Row row = new Row();

  DelimitedTable(String name, Lines lines, char delimiter) {
    this.name = name;
    this.lines = lines;
    this.delimiter = (byte) delimiter;
  }

  @Override
  public boolean next() {
    while (lines.next()) {
      row.begin(lines.number());
      split();
      if (row.size() > Row.MOST_CELLS && !row.isBlankFrom(Row.MOST_CELLS)) {
        throw Tables.tooWide(name, row.line());
      }
      if (!row.isBlankFrom(0)) {
        return true;
      }
    }
    return false;
  }

  private void split() {
    byte[] bytes = lines.bytes();
    int end = lines.end();
    for (int at = lines.start(); delimiter == ' ' && at < end; at++) {
      bytes[at] = bytes[at] == '\t' ? delimiter : bytes[at];
    }
    int shift = row.copy(bytes, lines.start(), end) - lines.start();
    for (int at = lines.start(); at <= end; at++) {
      while (at < end && bytes[at] == ' ') {
        at++;
      }
      int closing = at < end && bytes[at] == '"' ? closingQuote(at) : -1;
      if (closing >= 0) {
        if (closing > end) {
          lines.extendTo(closing);
          end = lines.end();
          shift = row.copy(bytes, at, end) - at;
        }
        row.cell(at + 1 + shift, unescape(at + 1 + shift, closing + shift), false);
        at = closing;
      }
      int from = at;
      while (at < end && bytes[at] != delimiter) {
        at++;
      }
      if (closing < 0) {
        row.cell(from + shift, at + shift, false);
      }
    }
  }

  /** The quote that ends the cell, or -1 where the opening one is a stray. */
  private int closingQuote(int opening) {
    byte[] bytes = lines.bytes();
    int limit = lines.horizon();
    int delimiters = 0;
    int breaks = 0;
    for (int at = opening + 1; at < limit; at++) {
      delimiters += bytes[at] == delimiter ? 1 : 0;
      breaks += bytes[at] == '\n' || bytes[at] == '\r' ? 1 : 0;
      if (breaks > 0
          && (delimiters > MOST_DELIMITERS_IN_A_NOTE || breaks > 2 * MOST_LINES_IN_A_NOTE)) {
        return -1;
      }
      if (bytes[at] == '"') {
        if (at + 1 == limit || bytes[at + 1] != '"') {
          return endsCell(at + 1, limit) ? at : -1;
        }
        at++;
      }
    }
    return -1;
  }

  private boolean endsCell(int from, int limit) {
    byte[] bytes = lines.bytes();
    int at = from;
    while (at < limit && bytes[at] == ' ' && delimiter != ' ') {
      at++;
    }
    return at == limit || bytes[at] == delimiter || bytes[at] == '\n' || bytes[at] == '\r';
  }

  /** Turns doubled quotes into single ones, and returns the cell's new end. */
  private int unescape(int start, int end) {
    byte[] bytes = row.bytes();
    int to = start;
    for (int from = start; from < end; from++) {
      bytes[to++] = bytes[from];
      from += bytes[from] == '"' ? 1 : 0;
    }
    return to;
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String raw() {
    return lines.text();
  }

  @Override
  public String sheet() {
    return "";
  }

  @Override
  public boolean mayBeCut() {
    return !lines.isEnded();
  }

  @Override
  public void close() {
    lines.close();
  }
}
