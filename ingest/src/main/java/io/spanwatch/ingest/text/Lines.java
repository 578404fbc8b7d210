package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Encodings;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Walks through a text's lines as UTF-8 bytes, whatever its encoding and line ends. */
public final class Lines implements AutoCloseable {
  public static final int LONGEST_BYTES = 262_144;

  private final String name;
  private final InputStream in;
  private final int longestBytes;
  private int windowBytes = LONGEST_BYTES;
  private byte[] buffer;
  private int filled;
  private boolean drained;
  private int start;
  private int end;
  private int following;
  private long number;

  public Lines(Source source, TextHead head) {
    this(source, head, LONGEST_BYTES);
  }

  /** Takes longer lines than usual. The buffer grows only when it meets one. */
  Lines(Source source, TextHead head, int longestBytes) {
    this.longestBytes = longestBytes;
    name = source.name();
    long size = source.sizeBytes();
    buffer =
        new byte[(int) (size < 0 ? 4L * LONGEST_BYTES : Math.min(4L * LONGEST_BYTES, size + 16))];
    try {
      in = head.open(source);
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  /** Moves to the next line, or returns false at the end. */
  public boolean next() {
    if (!drained && filled - following <= windowBytes + 2) {
      refill();
    }
    while (windowBytes < longestBytes && lineEndFrom(following) - following > windowBytes) {
      windowBytes *= 2;
      refill();
    }
    if (following >= filled) {
      return false;
    }
    number++;
    start = following;
    endLineFrom(start);
    if (end - start >= 3
        && buffer[start] == (byte) 0xEF
        && buffer[start + 1] == (byte) 0xBB
        && buffer[start + 2] == (byte) 0xBF) {
      start += 3;
    }
    return true;
  }

  /** Counted from 1. */
  public long number() {
    return number;
  }

  /** Holds the line from {@link #start} to {@link #end}, until the next one is read. */
  public byte[] bytes() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Where the line ends without its trailing blanks. It equals {@link #start} for a blank line. */
  public int trimmedEnd() {
    int at = end;
    while (at > start && buffer[at - 1] >= 0 && buffer[at - 1] <= ' ') {
      at--;
    }
    return at;
  }

  /** False for a last line with no line end, which may have been cut. */
  public boolean isEnded() {
    return following > end;
  }

  public String text() {
    return Encodings.decode(buffer, start, end);
  }

  /** Whether the line is a comment, or the fence of a block that was copied from a document. */
  public boolean isRemark() {
    return end > start
        && (buffer[start] == '#' || (buffer[start] == '`' && text().startsWith("```")));
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  /** How far one may look beyond this line's end. */
  int horizon() {
    return Math.min(filled, start + LONGEST_BYTES);
  }

  /** Takes in the lines up to the one that holds this position. */
  void extendTo(int position) {
    while (end < position) {
      number++;
      endLineFrom(following);
    }
  }

  private int lineEndFrom(int from) {
    byte[] bytes = buffer;
    int limit = filled;
    int at = from;
    while (at < limit && (bytes[at] > '\r' || (bytes[at] != '\n' && bytes[at] != '\r'))) {
      at++;
    }
    return at;
  }

  private void endLineFrom(int from) {
    int at = lineEndFrom(from);
    if (at - start > longestBytes) {
      throw InputException.at(
          name,
          number,
          "the line is longer than the limit of " + Numbers.whole(longestBytes / 1024.0) + " kB");
    }
    end = at;
    following =
        Math.min(
            filled, at + (at + 1 < filled && buffer[at] == '\r' && buffer[at + 1] == '\n' ? 2 : 1));
  }

  private void refill() {
    System.arraycopy(buffer, following, buffer, 0, filled - following);
    filled -= following;
    following = 0;
    try {
      while (!drained && filled <= windowBytes + LONGEST_BYTES) {
        if (filled == buffer.length) {
          buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        int count = in.read(buffer, filled, buffer.length - filled);
        drained = count < 0;
        filled += Math.max(0, count);
      }
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }
}
