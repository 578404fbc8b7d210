package io.spanwatch.ingest.samples;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.stream.Stream;

/** Writes TDMS segments byte by byte, after NI's "TDMS File Format Internal Structure". */
public final class TdmsWriter {
  static final int I16 = 2;
  static final int DOUBLE = 10;
  static final int TIMESTAMP = 0x44;
  static final int NEW_LIST = 1 << 2;
  static final int INTERLEAVED = 1 << 5;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final ByteBuffer metadata;
  private final ByteBuffer data;
  private int objects;

  TdmsWriter(ByteOrder order) {
    metadata = ByteBuffer.allocate(1 << 14).order(order);
    data = ByteBuffer.allocate(1 << 14).order(order);
  }

  /** A channel of the group "g". Its properties come as names and values in turn. */
  TdmsWriter channel(String name, int type, long count, Object... properties) {
    object("/'g'/'" + name + "'").putInt(20).putInt(type).putInt(1).putLong(count);
    return properties(properties);
  }

  /** An object whose values are as before (0), or which has none (-1). */
  TdmsWriter unindexed(String path, int index, Object... properties) {
    object(path).putInt(index);
    return properties(properties);
  }

  /** Values of 16 bits in a DAQmx buffer whose rows are 4 bytes wide. */
  TdmsWriter daqmx(String name, long count, int offset, Object... properties) {
    object("/'g'/'" + name + "'").putInt(0x1269).putInt(-1).putInt(1).putLong(count);
    metadata.putInt(1).putInt(3).putInt(0).putInt(offset).putInt(0).putInt(0).putInt(1).putInt(4);
    return properties(properties);
  }

  TdmsWriter segment(int flags, Object... values) {
    Stream.of(values).forEach(value -> put(data, value));
    int metadataBytes = objects == 0 ? 0 : 4 + metadata.position();
    ByteBuffer all = ByteBuffer.allocate(28 + metadataBytes + data.position());
    all.put("TDSm".getBytes(StandardCharsets.US_ASCII)).order(ByteOrder.LITTLE_ENDIAN);
    all.putInt(
        flags
            | (objects > 0 ? 2 : 0)
            | (values.length > 0 ? 8 : 0)
            | (data.order().equals(ByteOrder.BIG_ENDIAN) ? 64 : 0));
    all.order(data.order())
        .putInt(4713)
        .putLong((long) metadataBytes + data.position())
        .putLong(metadataBytes);
    if (objects > 0) {
      all.putInt(objects).put(metadata.flip());
    }
    file.writeBytes(all.put(data.flip()).array());
    metadata.clear();
    data.clear();
    objects = 0;
    return this;
  }

  byte[] bytes() {
    return file.toByteArray();
  }

  private ByteBuffer object(String path) {
    objects++;
    put(metadata, path);
    return metadata;
  }

  private TdmsWriter properties(Object... properties) {
    metadata.putInt(properties.length / 2);
    for (int i = 0; i < properties.length; i += 2) {
      Object value = properties[i + 1];
      put(metadata, properties[i]);
      metadata.putInt(
          value instanceof String
              ? 0x20
              : value instanceof Instant ? TIMESTAMP : value instanceof Integer ? 7 : DOUBLE);
      put(metadata, value);
    }
    return this;
  }

  private static void put(ByteBuffer to, Object value) {
    if (value instanceof String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      to.putInt(bytes.length).put(bytes);
    } else if (value instanceof Instant time) {
      long seconds = time.getEpochSecond() - Instant.parse("1904-01-01T00:00:00Z").getEpochSecond();
      long fraction = (long) (time.getNano() / 1e9 * 0x1p62) << 2;
      boolean big = to.order().equals(ByteOrder.BIG_ENDIAN);
      to.putLong(big ? seconds : fraction).putLong(big ? fraction : seconds);
    } else if (value instanceof Integer whole) {
      to.putInt(whole);
    } else if (value instanceof Short small) {
      to.putShort(small);
    } else {
      to.putDouble((Double) value);
    }
  }
}
