package io.spanwatch.ingest.topics;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Reads what a {@link ByteWriter} wrote. Whatever the bytes, it throws only {@link
 * FormatException}.
 */
public final class ByteReader {
  private final byte[] bytes;
  private final int version;
  private int at;

  public ByteReader(byte[] bytes, char kind, int newestVersion) {
    this.bytes = bytes;
    if (whole() != kind) {
      throw new FormatException("not a Spanwatch record of the kind expected");
    }
    long found = whole();
    FormatException.requireVersion(found, newestVersion);
    this.version = (int) found;
  }

  /** The version in which the record was written. */
  public int version() {
    return version;
  }

  public long whole() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && at < bytes.length; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new FormatException("the record ends early");
  }

  /** A whole number from 0 to {@code most}. */
  public int upTo(int most) {
    long value = whole();
    if (value < 0 || value > most) {
      throw new FormatException("the record holds " + value + " where at most " + most + " fits");
    }
    return (int) value;
  }

  /** The number of things that follow, each of which takes a byte or more. */
  public int count() {
    return upTo(bytes.length - at - 1);
  }

  public long signed() {
    long zigzag = whole();
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  public double real() {
    return Double.longBitsToDouble(Long.reverseBytes(whole()));
  }

  public String text() {
    return new String(block(), StandardCharsets.UTF_8);
  }

  public byte[] block() {
    int length = count();
    if (at + length > bytes.length) {
      throw new FormatException("the record ends early");
    }
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  public void end() {
    if (at != bytes.length) {
      throw new FormatException("the record has bytes left over");
    }
  }
}
