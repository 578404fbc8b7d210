package io.spanwatch.ingest.topics;

import io.spanwatch.checks.Ids;
import io.spanwatch.sensors.SampleBlock;

/**
 * The stored form of a block of samples. It loses nothing.
 *
 * <p>After the sensor's id, the count, the step, the rejected rows and the first time, the
 * intervals follow as runs of equal ones. Values are differences of whole numbers where some power
 * of ten makes them whole, and else doubles, of which those that came from floats are short.
 * Version 2 ends with the origin.
 */
public final class SampleCodec {
  /** The first byte of a block. */
  public static final char KIND = 'S';

  private static final int VERSION = 2;
  private static final int MOST_DECIMALS = 12;
  private static final int AS_DOUBLES = MOST_DECIMALS + 1;

  private SampleCodec() {}

  public static byte[] encode(SampleBlock block) {
    ByteWriter out = new ByteWriter(KIND, VERSION).text(block.sensor());
    out.whole(block.size())
        .whole(block.stepUs())
        .whole(block.rejectedRows())
        .whole(block.firstUs());
    for (int from = 1, to; from < block.size(); from = to) {
      long stepUs = block.timeUs(from) - block.timeUs(from - 1);
      to = from + 1;
      while (to < block.size() && block.timeUs(to) - block.timeUs(to - 1) == stepUs) {
        to++;
      }
      out.signed(stepUs - block.stepUs()).whole(to - from - 1L);
    }
    writeValues(block, out);
    return out.whole(block.origin().delivery()).whole(block.origin().pass()).toBytes();
  }

  /** Whatever the bytes, it throws only {@link FormatException}. */
  public static SampleBlock decode(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, KIND, VERSION);
    String sensor = in.text();
    long[] timesUs = new long[in.upTo(SampleBlock.MOST_SAMPLES)];
    if (!Ids.isValid(sensor) || timesUs.length == 0) {
      throw new FormatException("the block has no sensor or no samples");
    }
    long usualUs = in.whole();
    int rejectedRows = in.upTo(Integer.MAX_VALUE);
    timesUs[0] = in.whole();
    for (int at = 1; at < timesUs.length; ) {
      long stepUs = usualUs + in.signed();
      for (int more = in.upTo(timesUs.length - at - 1); more >= 0; more--, at++) {
        timesUs[at] = timesUs[at - 1] + stepUs;
      }
    }
    double[] values = readValues(in, timesUs.length);
    SampleBlock.Origin origin =
        in.version() == 1
            ? SampleBlock.Origin.UNKNOWN
            : new SampleBlock.Origin(
                in.whole() & (SampleBlock.Origin.DELIVERIES - 1), in.upTo(Integer.MAX_VALUE));
    in.end();
    try {
      return new SampleBlock(sensor, timesUs, values, usualUs, rejectedRows).from(origin);
    } catch (IllegalArgumentException e) {
      throw new FormatException("an impossible block: " + e.getMessage(), e);
    }
  }

  private static void writeValues(SampleBlock block, ByteWriter out) {
    int decimals = 0;
    while (decimals < AS_DOUBLES && !isWhole(block, Math.pow(10, decimals))) {
      decimals++;
    }
    double scale = Math.pow(10, decimals);
    out.whole(decimals);
    long previous = 0;
    for (int i = 0; i < block.size(); i++) {
      double value = block.value(i);
      if (decimals == AS_DOUBLES) {
        out.real(value);
      } else if (Double.isNaN(value)) {
        out.signed(0);
      } else {
        // 0 stands for a missing value, so the differences from 0 up move by one.
        long difference = Math.round(value * scale) - previous;
        out.signed(difference < 0 ? difference : difference + 1);
        previous += difference;
      }
    }
  }

  private static double[] readValues(ByteReader in, int count) {
    int decimals = in.upTo(AS_DOUBLES);
    double scale = Math.pow(10, decimals);
    double[] values = new double[count];
    long whole = 0;
    for (int i = 0; i < count; i++) {
      if (decimals == AS_DOUBLES) {
        values[i] = in.real();
      } else {
        long code = in.signed();
        whole += code > 0 ? code - 1 : code;
        values[i] = code == 0 ? Double.NaN : whole / scale;
      }
    }
    return values;
  }

  private static boolean isWhole(SampleBlock block, double scale) {
    for (int i = 0; i < block.size(); i++) {
      double value = block.value(i);
      if (!Double.isNaN(value)
          && (Math.round(value * scale) / scale != value || Math.abs(value * scale) >= 1e15)) {
        return false;
      }
    }
    return true;
  }
}
