package io.spanwatch.ingest.samples;

import io.spanwatch.checks.Require;
import io.spanwatch.gauges.SampleBlock;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The stored form of a block of samples. It loses nothing.
 *
 * <p>Version 1 is a version byte, the sensor's id, then varints: the count, the step, the rejected
 * rows, the first time, and the intervals as runs of equal ones. Values follow as differences of
 * whole numbers where some power of ten makes them whole, and else as floats or doubles.
 */
public final class SampleCodec {
  private static final byte VERSION = 1;
  private static final int MOST_DECIMALS = 12;
  private static final byte FLOATS = -1;
  private static final byte DOUBLES = -2;

  private SampleCodec() {}

  public static byte[] encode(SampleBlock block) {
    byte[] id = block.sensor().getBytes(StandardCharsets.UTF_8);
    ByteBuffer out = ByteBuffer.allocate(64 + id.length + 24 * block.size()).put(VERSION);
    put(id.length, out);
    out.put(id);
    for (long figure :
        new long[] {block.size(), block.stepUs(), block.rejectedRows(), block.firstUs()}) {
      put(figure, out);
    }
    for (int from = 1, to; from < block.size(); from = to) {
      long stepUs = block.timeUs(from) - block.timeUs(from - 1);
      to = from + 1;
      while (to < block.size() && block.timeUs(to) - block.timeUs(to - 1) == stepUs) {
        to++;
      }
      put(stepUs - block.stepUs(), out);
      put(to - from, out);
    }
    putValues(block, out);
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Throws {@link IllegalArgumentException} for bytes that are no block of this version. */
  public static SampleBlock decode(byte[] bytes) {
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      byte version = in.get();
      Require.that(
          version == VERSION,
          "a block of samples has version " + version + ", and this release reads " + VERSION);
      byte[] id = new byte[(int) Require.between("an id's length", (double) get(in), 1, 1_000)];
      in.get(id);
      long[] timesUs =
          new long
              [(int)
                  Require.between("a block's size", (double) get(in), 1, SampleBlock.MOST_SAMPLES)];
      long usualUs = get(in);
      int rejectedRows = (int) get(in);
      timesUs[0] = get(in);
      for (int at = 1; at < timesUs.length; ) {
        long stepUs = usualUs + get(in);
        for (int run = (int) Require.between("a run", (double) get(in), 1, timesUs.length - at);
            run > 0;
            run--, at++) {
          timesUs[at] = timesUs[at - 1] + stepUs;
        }
      }
      return new SampleBlock(
          new String(id, StandardCharsets.UTF_8),
          timesUs,
          values(in, timesUs.length),
          usualUs,
          rejectedRows);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("a block of samples is cut short", e);
    }
  }

  private static void putValues(SampleBlock block, ByteBuffer out) {
    byte form = formOf(block);
    double scale = Math.pow(10, form);
    out.put(form);
    long previous = 0;
    for (int i = 0; i < block.size(); i++) {
      double value = block.value(i);
      if (form == FLOATS) {
        out.putFloat((float) value);
      } else if (form == DOUBLES) {
        out.putDouble(value);
      } else if (Double.isNaN(value)) {
        put(0, out);
      } else {
        // 0 stands for a missing value, so the differences from 0 up move by one.
        long difference = Math.round(value * scale) - previous;
        put(difference < 0 ? difference : difference + 1, out);
        previous += difference;
      }
    }
  }

  private static double[] values(ByteBuffer in, int count) {
    byte form = in.get();
    double scale = Math.pow(10, form);
    double[] values = new double[count];
    long whole = 0;
    for (int i = 0; i < count; i++) {
      if (form < 0) {
        values[i] = form == FLOATS ? in.getFloat() : in.getDouble();
      } else {
        long code = get(in);
        whole += code > 0 ? code - 1 : code;
        values[i] = code == 0 ? Double.NaN : whole / scale;
      }
    }
    return values;
  }

  private static byte formOf(SampleBlock block) {
    for (byte decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      double scale = Math.pow(10, decimals);
      if (holdsFor(
          block,
          value -> Math.round(value * scale) / scale == value && Math.abs(value * scale) < 1e15)) {
        return decimals;
      }
    }
    return holdsFor(block, value -> (float) value == value) ? FLOATS : DOUBLES;
  }

  private static boolean holdsFor(SampleBlock block, DoublePredicate exact) {
    for (int i = 0; i < block.size(); i++) {
      if (!Double.isNaN(block.value(i)) && !exact.test(block.value(i))) {
        return false;
      }
    }
    return true;
  }

  /** Zigzag, then seven bits to a byte. */
  private static void put(long value, ByteBuffer out) {
    long rest = value << 1 ^ value >> 63;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }

  private static long get(ByteBuffer in) {
    long value = 0;
    byte next = -1;
    for (int shift = 0; next < 0; shift += 7) {
      next = in.get();
      value |= (next & 0x7FL) << shift;
    }
    return value >>> 1 ^ -(value & 1);
  }
}
