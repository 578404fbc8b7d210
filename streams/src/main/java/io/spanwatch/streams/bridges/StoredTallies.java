package io.spanwatch.streams.bridges;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.sensors.SensorLedger;
import io.spanwatch.streams.stores.RecordSize;
import io.spanwatch.streams.stores.TallyCodec;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The ledgers of one task's bridges in a state store, by bridge and generation. */
final class StoredTallies {
  /** About 12 MB. */
  private static final int FIGURES_REMEMBERED = 1_000_000;

  /** The generation of the sensors' counts, which no change to the bridge file makes invalid. */
  static final int NO_GENERATION = -1;

  private static final int DELETED_AT_ONCE = 1_000;

  private final KeyValueStore<String, byte[]> store;
  private final Cache<String, Tally> decoded =
      Caches.ofWeight(FIGURES_REMEMBERED, tally -> 15 + tally.size());
  private String lastDeleted = "";

  StoredTallies(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  TallyStore of(String bridge, int generation) {
    String prefix = prefix(bridge, generation);
    String sensorPrefix = prefix(bridge, NO_GENERATION);
    return new TallyStore() {
      @Override
      public Tally get(Node node) {
        return decoded.get(key(node), StoredTallies.this::load);
      }

      @Override
      public void put(Node node, Tally tally) {
        String key = key(node);
        store.put(
            key,
            tally.size() == 0
                ? null
                : RecordSize.checked("the sum of its counts", TallyCodec.encode(tally)));
        decoded.put(key, tally);
      }

      private String key(Node node) {
        boolean ofSensor = node.series().startsWith(SensorLedger.SERIES_PREFIX);
        return (ofSensor ? sensorPrefix : prefix)
            + node.series()
            + "/"
            + node.level()
            + "/"
            + node.index();
      }
    };
  }

  Highlights highlights(String bridge, int generation) {
    Highlights highlights = new Highlights();
    byte[] stored = store.get(prefix(bridge, generation) + "highlights");
    if (stored != null) {
      TallyCodec.decodePassages(stored).forEach(highlights::add);
    }
    return highlights;
  }

  void addHighlights(String bridge, int generation, List<Passage> passages) {
    if (!passages.isEmpty()) {
      Highlights highlights = highlights(bridge, generation);
      highlights.merge(passages);
      store.put(
          prefix(bridge, generation) + "highlights",
          TallyCodec.encodePassages(highlights.passages()));
    }
  }

  /** Deletes part of a generation, and says whether it is all gone. */
  boolean deleteSome(String bridge, int generation) {
    String prefix = prefix(bridge, generation);
    List<String> keys = new ArrayList<>();
    // Going on from the last key spares RocksDB a walk over all that is deleted already.
    try (KeyValueIterator<String, byte[]> left =
        store.range(lastDeleted.startsWith(prefix) ? lastDeleted : prefix, prefix + "~")) {
      while (left.hasNext() && keys.size() < DELETED_AT_ONCE) {
        keys.add(left.next().key);
      }
    }
    for (String key : keys) {
      store.put(key, null);
      lastDeleted = key;
    }
    return keys.size() < DELETED_AT_ONCE;
  }

  private Tally load(String key) {
    byte[] stored = store.get(key);
    return stored == null ? Tally.EMPTY : TallyCodec.decode(stored);
  }

  static String prefix(String bridge, int generation) {
    return "tallies/" + bridge + "/" + generation + "/";
  }
}
