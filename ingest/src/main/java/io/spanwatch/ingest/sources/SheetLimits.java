package io.spanwatch.ingest.sources;

import io.spanwatch.ingest.InputException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Watches a worksheet's XML go by. The workbook reader holds a whole row in memory, with a place
 * for every column up to the last one named, so both are bounded before it starts.
 */
final class SheetLimits extends OutputStream {
  private static final int LONGEST_ROW_BYTES = 1 << 20;

  /** A sheet's last column is XFD. */
  private static final int MOST_COLUMN_LETTERS = 3;

  private static final int ROW_START = word("<row");
  private static final int PREFIXED_ROW = word(":row");
  private static final int ROWS_END = word("ata>");
  private static final int REFERENCE = word(" r=\"");

  private final String name;
  private int lastFour;
  private int rowBytes = -1;
  private int columnLetters = -1;

  SheetLimits(String name) {
    this.name = name;
  }

  @Override
  public void write(int next) {
    lastFour = lastFour << 8 | (next & 0xFF);
    if (lastFour == ROW_START || lastFour == PREFIXED_ROW) {
      rowBytes = 0;
    } else if (lastFour == ROWS_END) {
      rowBytes = -1;
    } else if (rowBytes >= 0) {
      rowBytes++;
    }
    if (lastFour == REFERENCE && rowBytes >= 0) {
      columnLetters = 0;
    } else {
      columnLetters = columnLetters >= 0 && Character.isLetter(next) ? columnLetters + 1 : -1;
    }
    if (rowBytes > LONGEST_ROW_BYTES || columnLetters > MOST_COLUMN_LETTERS) {
      throw new InputException(
          name
              + ": a row of the workbook is beyond the limit of 1 MB, or beyond a sheet's last column");
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      write(bytes[i] & 0xFF);
    }
  }

  private static int word(String four) {
    return ByteBuffer.wrap(four.getBytes(StandardCharsets.US_ASCII)).getInt();
  }
}
