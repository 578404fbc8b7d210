package io.spanwatch.ingest.samples.tdms;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Encodings;
import io.spanwatch.ingest.sources.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads a file's bytes forwards, and never beyond a limit that the caller sets. */
final class TdmsInput implements AutoCloseable {
  private static final int LONGEST_TEXT = 1_000;

  private final String name;
  private final InputStream in;
  private final long size;
  private final ByteBuffer buffer = ByteBuffer.allocate(16_384).limit(0);
  private long position;
  private long limit;

  TdmsInput(Source source) {
    name = source.name();
    try {
      size = source.sizeBytes() >= 0 ? source.sizeBytes() : measure(source);
      in = source.open();
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  private static long measure(Source source) throws IOException {
    try (InputStream all = source.open()) {
      return all.transferTo(OutputStream.nullOutputStream());
    }
  }

  long size() {
    return size;
  }

  long position() {
    return position;
  }

  void limit(long end) {
    limit = end;
  }

  void order(ByteOrder order) {
    buffer.order(order);
  }

  /** A buffer whose next bytes are the file's. The caller takes exactly this many. */
  ByteBuffer take(int bytes) {
    requireLeft(bytes);
    if (buffer.remaining() < bytes) {
      buffer.compact();
      try {
        int count = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
        buffer.position(buffer.position() + count).flip();
      } catch (IOException e) {
        throw InputException.unreadable(name, e);
      }
      if (buffer.remaining() < bytes) {
        throw damaged("it has become shorter");
      }
    }
    position += bytes;
    return buffer;
  }

  long unsignedInt() {
    return Integer.toUnsignedLong(take(4).getInt());
  }

  /** A text is cut where it is longer than any name. */
  String text() {
    long length = unsignedInt();
    byte[] bytes = new byte[(int) Math.min(length, LONGEST_TEXT)];
    take(bytes.length).get(bytes);
    skip(length - bytes.length);
    return Encodings.decode(bytes, 0, bytes.length);
  }

  void skip(long bytes) {
    requireLeft(bytes);
    int held = (int) Math.min(bytes, buffer.remaining());
    buffer.position(buffer.position() + held);
    try {
      in.skipNBytes(bytes - held);
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
    position += bytes;
  }

  InputException damaged(String cause) {
    return new InputException(
        name + ": the TDMS file is damaged at byte " + position + ": " + cause);
  }

  InputException unsupported(String what) {
    return new InputException(name + ": the TDMS file has " + what + ", which is not supported");
  }

  private void requireLeft(long bytes) {
    if (bytes < 0 || bytes > limit - position) {
      throw damaged("a length reaches beyond its segment");
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }
}
