package io.spanwatch.ingest.offline;

import com.carrotsearch.hppc.IntLongHashMap;
import io.spanwatch.ingest.sources.RecordFile;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Keeps the tallies that were used last in memory, up to a size, and the rest in a temporary file.
 * Of those, memory holds only their positions. For one thread.
 */
final class TallySpool implements TallyStore, AutoCloseable {
  private static final int FIGURE_BYTES = Integer.BYTES + Double.BYTES;

  /** About what the maps and the objects take for each node. */
  private static final int NODE_BYTES = 200;

  private static final long UNWRITTEN = -1;

  private record Level(String series, int level) {}

  /** Several nodes often hold one tally, which is then weighed and written once. */
  private static final class Held {
    final Tally tally;
    long position = UNWRITTEN;
    int nodes;

    Held(Tally tally) {
      this.tally = tally;
    }
  }

  private final long mostBytes;
  private final RecordFile file = new RecordFile();
  private final Map<Node, Held> recent = new LinkedHashMap<>(16, 0.75f, true);
  private final IdentityHashMap<Tally, Held> held = new IdentityHashMap<>();
  private final Map<Level, IntLongHashMap> positions = new HashMap<>();
  private long bytes;

  TallySpool(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  @Override
  public Tally get(Node node) {
    Held found = recent.get(node);
    if (found != null) {
      return found.tally;
    }
    IntLongHashMap written = positions.get(new Level(node.series(), node.level()));
    long position = written == null ? UNWRITTEN : written.getOrDefault(node.index(), UNWRITTEN);
    if (position == UNWRITTEN) {
      return Tally.EMPTY;
    }
    Held read = new Held(decode(file.read(position)));
    read.position = position;
    held.put(read.tally, read);
    hold(node, read);
    return read.tally;
  }

  @Override
  public void put(Node node, Tally tally) {
    hold(node, held.computeIfAbsent(tally, Held::new));
  }

  @Override
  public void close() {
    file.close();
  }

  private void hold(Node node, Held added) {
    bytes += NODE_BYTES + (added.nodes++ == 0 ? (long) FIGURE_BYTES * added.tally.size() : 0);
    Held replaced = recent.put(node, added);
    if (replaced != null) {
      release(replaced);
    }
    while (bytes > mostBytes) {
      writeEldest();
    }
  }

  private void writeEldest() {
    Iterator<Map.Entry<Node, Held>> entries = recent.entrySet().iterator();
    Map.Entry<Node, Held> entry = entries.next();
    Node node = entry.getKey();
    Held eldest = entry.getValue();
    entries.remove();
    if (eldest.position == UNWRITTEN) {
      eldest.position = file.append(encode(eldest.tally));
    }
    positions
        .computeIfAbsent(new Level(node.series(), node.level()), unused -> new IntLongHashMap())
        .put(node.index(), eldest.position);
    release(eldest);
  }

  private void release(Held gone) {
    bytes -= NODE_BYTES;
    if (--gone.nodes == 0) {
      bytes -= (long) FIGURE_BYTES * gone.tally.size();
      held.remove(gone.tally);
    }
  }

  private static byte[] encode(Tally tally) {
    ByteBuffer out = ByteBuffer.allocate(FIGURE_BYTES * tally.size());
    for (int i = 0; i < tally.size(); i++) {
      out.putInt(tally.keyAt(i)).putDouble(tally.valueAt(i));
    }
    return out.array();
  }

  private static Tally decode(byte[] record) {
    ByteBuffer in = ByteBuffer.wrap(record);
    int[] keys = new int[record.length / FIGURE_BYTES];
    double[] values = new double[keys.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = in.getInt();
      values[i] = in.getDouble();
    }
    return Tally.ofStored(keys, values);
  }
}
