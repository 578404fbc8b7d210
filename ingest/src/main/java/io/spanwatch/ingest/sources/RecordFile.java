package io.spanwatch.ingest.sources;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Records that wait in a temporary file instead of in memory. The file is made for the first of
 * them, and is gone once this is closed. Several threads may use it.
 */
public final class RecordFile implements AutoCloseable {
  private record Open(FileChannel channel, DataOutputStream out) {}

  private @Nullable Open file;
  private long size;

  /** Returns the position at which to read it back. */
  public synchronized long append(byte[] record) {
    try {
      DataOutputStream out = open().out;
      out.writeInt(record.length);
      out.write(record);
    } catch (IOException e) {
      throw Spool.unwritable(e);
    }
    long position = size;
    size += Integer.BYTES + record.length;
    return position;
  }

  public synchronized byte[] read(long position) {
    try {
      open().out.flush();
      return read(position + Integer.BYTES, read(position, Integer.BYTES).getInt(0)).array();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the temporary file: " + e, e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.channel.close();
      }
    } catch (IOException e) {
      throw Spool.unwritable(e);
    }
  }

  private ByteBuffer read(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (open().channel.read(bytes, position + bytes.position()) < 0) {
        throw new IOException("it is cut short");
      }
    }
    return bytes;
  }

  private Open open() throws IOException {
    if (file == null) {
      FileChannel channel =
          FileChannel.open(
              Files.createTempFile("spanwatch-", ".tmp"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      file =
          new Open(
              channel,
              new DataOutputStream(
                  new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16)));
    }
    return file;
  }
}
