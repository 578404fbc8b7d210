package io.spanwatch.ingest.topics;

import io.spanwatch.ledger.counting.StoredVehicles;
import io.spanwatch.ledger.counting.VehicleBatch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Batches of vehicles in a temporary file, to be read back hour by hour. Each batch points to the
 * one before it in its hour, so memory holds one number for each site and hour.
 */
public final class VehicleSpool implements StoredVehicles, AutoCloseable {
  private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;

  /** Where a batch lies in the file. */
  private record Place(long position, int length) {
    static final Place NONE = new Place(0, 0);
  }

  private final NavigableSet<Integer> hours = new TreeSet<>();
  private final Map<String, Map<Integer, Place>> latest = new HashMap<>();
  private @Nullable FileChannel file;
  private @Nullable OutputStream out;
  private long size;

  public void add(VehicleBatch batch) {
    byte[] bytes = VehicleCodec.encode(batch);
    Place before =
        Objects.requireNonNullElse(
            latest
                .computeIfAbsent(batch.site(), unused -> new HashMap<>())
                .put(batch.hour(), new Place(size, HEAD_BYTES + bytes.length)),
            Place.NONE);
    hours.add(batch.hour());
    size += HEAD_BYTES + bytes.length;
    try {
      if (out == null) {
        file =
            FileChannel.open(
                Files.createTempFile("spanwatch-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
      }
      out.write(
          ByteBuffer.allocate(HEAD_BYTES).putLong(before.position).putInt(before.length).array());
      out.write(bytes);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public NavigableSet<Integer> hours() {
    return hours;
  }

  /** In the order in which they were added. */
  @Override
  public List<VehicleBatch> in(String site, int hour) {
    List<VehicleBatch> batches = new ArrayList<>();
    try {
      for (Place place = latest.getOrDefault(site, Map.of()).getOrDefault(hour, Place.NONE);
          place.length > 0; ) {
        Objects.requireNonNull(out).flush();
        ByteBuffer bytes = ByteBuffer.allocate(place.length);
        while (bytes.hasRemaining()) {
          if (Objects.requireNonNull(file).read(bytes, place.position + bytes.position()) < 0) {
            throw new IOException("the file is cut short");
          }
        }
        batches.add(
            VehicleCodec.decode(Arrays.copyOfRange(bytes.array(), HEAD_BYTES, place.length)));
        place = new Place(bytes.getLong(0), bytes.getInt(Long.BYTES));
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
    Collections.reverse(batches);
    return batches;
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static UncheckedIOException unwritable(IOException cause) {
    return new UncheckedIOException(
        "cannot use the temporary folder: " + cause.getMessage(), cause);
  }
}
