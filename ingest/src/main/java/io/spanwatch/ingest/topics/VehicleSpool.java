package io.spanwatch.ingest.topics;

import com.carrotsearch.hppc.IntLongHashMap;
import io.spanwatch.ingest.sources.RecordFile;
import io.spanwatch.ledger.counting.StoredVehicles;
import io.spanwatch.ledger.counting.VehicleBatch;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Batches of vehicles in a temporary file, to be read back hour by hour. Each batch points to the
 * one before it in its hour, so memory holds one number for each site and hour.
 */
public final class VehicleSpool implements StoredVehicles, AutoCloseable {
  private static final long NONE = -1;

  private final NavigableSet<Integer> hours = new TreeSet<>();
  private final Map<String, IntLongHashMap> latest = new HashMap<>();
  private final RecordFile file = new RecordFile();

  public void add(VehicleBatch batch) {
    byte[] bytes = VehicleCodec.encode(batch);
    IntLongHashMap byHour = latest.computeIfAbsent(batch.site(), unused -> new IntLongHashMap());
    ByteBuffer record = ByteBuffer.allocate(Long.BYTES + bytes.length);
    record.putLong(byHour.getOrDefault(batch.hour(), NONE)).put(bytes);
    byHour.put(batch.hour(), file.append(record.array()));
    hours.add(batch.hour());
  }

  @Override
  public NavigableSet<Integer> hours() {
    return hours;
  }

  /** In the order in which they were added. */
  @Override
  public List<VehicleBatch> in(String site, int hour) {
    List<VehicleBatch> batches = new ArrayList<>();
    IntLongHashMap byHour = latest.get(site);
    for (long at = byHour == null ? NONE : byHour.getOrDefault(hour, NONE); at != NONE; ) {
      byte[] record = file.read(at);
      batches.add(VehicleCodec.decode(Arrays.copyOfRange(record, Long.BYTES, record.length)));
      at = ByteBuffer.wrap(record).getLong();
    }
    Collections.reverse(batches);
    return batches;
  }

  @Override
  public void close() {
    file.close();
  }
}
