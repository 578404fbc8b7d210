package io.spanwatch.ingest.topics;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes a compact record that starts with a letter for its kind, and its version. */
public final class ByteWriter {
  private byte[] bytes = new byte[256];
  private int size;

  public ByteWriter(char kind, int version) {
    whole(kind).whole(version);
  }

  /** Seven bits to a byte, the lowest first. Small numbers that are not negative are short. */
  public ByteWriter whole(long value) {
    makeRoom(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  /** Zigzag, so that small negative numbers are short too. */
  public ByteWriter signed(long value) {
    return whole(value << 1 ^ value >> 63);
  }

  /** Any double, exactly. One with few significant bits, such as a count, is short. */
  public ByteWriter real(double value) {
    return whole(Long.reverseBytes(Double.doubleToLongBits(value)));
  }

  public ByteWriter text(String value) {
    return block(value.getBytes(StandardCharsets.UTF_8));
  }

  public ByteWriter block(byte[] value) {
    whole(value.length);
    makeRoom(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
