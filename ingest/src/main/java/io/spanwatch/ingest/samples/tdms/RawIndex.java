package io.spanwatch.ingest.samples.tdms;

import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a segment says of one channel's values.
 *
 * @param count the values in each chunk of the segment
 * @param bytes their size, where they are not DAQmx data
 * @param unsupported what keeps them from being read; empty where nothing does
 */
record RawIndex(TdmsType type, long count, long bytes, @Nullable Daqmx daqmx, String unsupported) {
  private static final int FORMAT_CHANGING_SCALER = 0x1269;
  private static final Set<Integer> DIGITAL_LINE_SCALER = Set.of(0x126A, 0x1369);
  private static final long MOST_VALUES = 1L << 40;
  private static final int MOST_BUFFERS = 64;
  private static final int WIDEST_BUFFER = 1 << 16;

  /** The values stand at an offset in each row of one of the device's buffers. */
  record Daqmx(int buffer, long offset, List<Long> widths) {}

  /** Reads what follows the index's first four bytes. */
  static RawIndex read(int head, TdmsInput in) {
    int typeCode = in.take(4).getInt();
    if (in.unsignedInt() != 1) {
      throw in.unsupported("a channel of more than one dimension");
    }
    long count = amount(in);
    if (head == FORMAT_CHANGING_SCALER || DIGITAL_LINE_SCALER.contains(head)) {
      return ofDaqmx(count, head != FORMAT_CHANGING_SCALER, in);
    }
    TdmsType type = TdmsType.of(typeCode, in);
    boolean readable = type.isNumber() || type == TdmsType.TIMESTAMP;
    return new RawIndex(
        type,
        count,
        type == TdmsType.TEXT ? amount(in) : count * type.bytes,
        null,
        readable ? "" : "values of the type " + Words.of(type));
  }

  private static long amount(TdmsInput in) {
    long amount = in.take(8).getLong();
    if (amount < 0 || amount > MOST_VALUES) {
      throw in.damaged("a channel's number of values is impossible");
    }
    return amount;
  }

  private static RawIndex ofDaqmx(long count, boolean digital, TdmsInput in) {
    long scalers = in.unsignedInt();
    TdmsType type = TdmsType.ofDaqmx(in.take(4).getInt(), in);
    long buffer = in.unsignedInt();
    long offset = in.unsignedInt();
    in.skip(scalers * (digital ? 17 : 20) - 12);
    List<Long> widths = new ArrayList<>();
    for (long left = in.unsignedInt(); left > 0; left--) {
      long width = in.unsignedInt();
      if (width > WIDEST_BUFFER || widths.size() == MOST_BUFFERS) {
        throw in.damaged("its DAQmx buffers are impossibly large");
      }
      widths.add(width);
    }
    if (buffer >= widths.size() || (!digital && offset + type.bytes > widths.get((int) buffer))) {
      throw in.damaged("a channel lies outside its DAQmx buffer");
    }
    String several = scalers > 1 ? "several DAQmx scalers" : "";
    return new RawIndex(
        type,
        count,
        0,
        new Daqmx((int) buffer, offset, widths),
        digital ? "a DAQmx digital line" : several);
  }
}
