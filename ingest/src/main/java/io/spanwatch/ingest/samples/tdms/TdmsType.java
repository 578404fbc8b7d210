package io.spanwatch.ingest.samples.tdms;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** The types of values, with their sizes in bytes. */
enum TdmsType {
  VOID(0),
  I8(1),
  I16(2),
  I32(4),
  I64(8),
  U8(1),
  U16(2),
  U32(4),
  U64(8),
  SINGLE(4),
  DOUBLE(8),
  TIMESTAMP(16),
  TEXT(0),
  BOOLEAN(1),
  EXTENDED_PRECISION(16),
  COMPLEX_SINGLE(8),
  COMPLEX_DOUBLE(16);

  private static final List<TdmsType> OF_DAQMX =
      List.of(U8, I8, U16, I16, U32, I32, U64, I64, SINGLE, DOUBLE);

  final int bytes;

  TdmsType(int bytes) {
    this.bytes = bytes;
  }

  static TdmsType of(int code, TdmsInput in) {
    return switch (code) {
      case 0 -> VOID;
      case 1 -> I8;
      case 2 -> I16;
      case 3 -> I32;
      case 4 -> I64;
      case 5 -> U8;
      case 6 -> U16;
      case 7 -> U32;
      case 8 -> U64;
      case 9, 0x19 -> SINGLE;
      case 10, 0x1A -> DOUBLE;
      case 11, 0x1B -> EXTENDED_PRECISION;
      case 0x20 -> TEXT;
      case 0x21 -> BOOLEAN;
      case 0x44 -> TIMESTAMP;
      case 0x08000C -> COMPLEX_SINGLE;
      case 0x10000D -> COMPLEX_DOUBLE;
      case 0x4F -> throw in.unsupported("the fixed-point data type");
      default -> throw in.unsupported("the data type 0x" + Integer.toHexString(code));
    };
  }

  static TdmsType ofDaqmx(int code, TdmsInput in) {
    if (code < -1 || code >= OF_DAQMX.size()) {
      throw in.unsupported("the DAQmx data type " + code);
    }
    return code < 0 ? TIMESTAMP : OF_DAQMX.get(code);
  }

  boolean isNumber() {
    return OF_DAQMX.contains(this);
  }

  /** A timestamp gives microseconds since 1970, and what is neither that nor a number gives NaN. */
  double read(TdmsInput in) {
    ByteBuffer from = in.take(bytes);
    return switch (this) {
      case I8 -> from.get();
      case I16 -> from.getShort();
      case I32 -> from.getInt();
      case I64 -> (double) from.getLong();
      case U8, BOOLEAN -> Byte.toUnsignedInt(from.get());
      case U16 -> Short.toUnsignedInt(from.getShort());
      case U32 -> (double) Integer.toUnsignedLong(from.getInt());
      case U64 -> unsigned(from.getLong());
      case SINGLE -> from.getFloat();
      case DOUBLE -> from.getDouble();
      case TIMESTAMP -> microseconds(from);
      default -> {
        from.position(from.position() + bytes);
        yield Double.NaN;
      }
    };
  }

  /** Seconds since 1904 in UTC, and a fraction in units of 2^-64 s, as one number of 128 bits. */
  private static double microseconds(ByteBuffer from) {
    long first = from.getLong();
    long second = from.getLong();
    boolean big = from.order().equals(ByteOrder.BIG_ENDIAN);
    return ((double) (big ? first : second) + TdmsFile.EPOCH_S) * 1e6
        + Math.rint(unsigned(big ? second : first) * 0x1p-64 * 1e6);
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }
}
