package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.BlockStream;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Lines;
import io.spanwatch.ingest.text.TextHead;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * The first bytes of a file that may still be growing.
 *
 * @param sizeBytes how many of them
 */
record FileStart(Path path, long sizeBytes, long linesDelivered) implements Source {
  private static final int BLOCK = 1 << 16;

  /** Every record has a time, and no header has anything like one. */
  private static final Pattern TIME_LIKE = Pattern.compile("\\d{4}|\\d:\\d\\d");

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public InputStream open() throws IOException {
    InputStream in = Files.newInputStream(path);
    return new BlockStream() {
      private long left = sizeBytes;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = left > 0 ? in.read(into, offset, (int) Math.min(length, left)) : -1;
        left -= Math.max(0, count);
        return count;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  long checksum() throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(open(), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue();
    }
  }

  /** The length up to the last line end. */
  long endOfWholeLines(TextHead head) throws IOException {
    byte[] newline = "\n".getBytes(head.encoding());
    byte[] carriageReturn = "\r".getBytes(head.encoding());
    int width = newline.length;
    for (long end = sizeBytes - sizeBytes % width; end > 0; end -= BLOCK) {
      byte[] block = bytesBefore(end);
      for (int at = block.length; at >= width; at -= width) {
        if (Arrays.equals(block, at - width, at, newline, 0, width)
            || Arrays.equals(block, at - width, at, carriageReturn, 0, width)) {
          return end - block.length + at;
        }
      }
    }
    return 0;
  }

  /** Whether it is JSON whose last bracket closes what its first one opens. */
  boolean endsLikeJson(TextHead head) throws IOException {
    String last = new String(bytesBefore(sizeBytes), head.encoding()).strip();
    String first = head.lines().get(0).strip();
    return (first.startsWith("{") && last.endsWith("}"))
        || (first.startsWith("[") && last.endsWith("]"));
  }

  /** Whether it is the beginning of a JSON array, or of an object over several lines. */
  static boolean startsJsonDocument(TextHead head) {
    return head.lines().get(0).strip().matches("\\[\\s*(\\{.*)?|\\{|\\{.*\\[");
  }

  boolean holdsRecords(TextHead head) throws IOException {
    return sizeBytes > BLOCK
        || TIME_LIKE.matcher(new String(bytesBefore(sizeBytes), head.encoding())).find();
  }

  /** Counts as the readers do. A text whose lines are too long for them is one document. */
  long lineCount(TextHead head) {
    try (Lines lines = new Lines(this, head)) {
      long count = 0;
      while (lines.next()) {
        count++;
      }
      return count;
    } catch (InputException e) {
      return 0;
    }
  }

  private byte[] bytesBefore(long end) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      in.skipNBytes(Math.max(0, end - BLOCK));
      return in.readNBytes((int) Math.min(BLOCK, end));
    }
  }
}
