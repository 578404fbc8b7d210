package io.spanwatch.streams.bridges;

import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.sensors.SensorLedger;
import io.spanwatch.streams.stores.TallyCodec;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.yaml.snakeyaml.nodes.Node;

/** The ledgers of one task's bridges in a state store, by bridge and generation. */
final class StoredTallies {
  /** The generation of the sensors' counts, which no change to the bridge file makes invalid. */
  static final int NO_GENERATION = -1;

  private static final int DELETED_AT_ONCE = 1_000;

  private final KeyValueStore<String, byte[]> store;
  private final TallyCache cache;
  private String lastDeleted = "";

  StoredTallies(KeyValueStore<String, byte[]> store, long cacheBytes) {
    this.store = store;
    this.cache = new TallyCache(store::get, store::put, cacheBytes);
  }

  TallyStore of(String bridge, int generation) {
    // One instance of the text makes the cache's comparisons quick.
    String prefix = prefix(bridge, generation).intern();
    String sensorPrefix = prefix(bridge, NO_GENERATION);
    return new TallyStore() {
      @Override
      public Tally get(Node node) {
        return cache.get(prefixOf(node), node);
      }

      @Override
      public void put(Node node, Tally tally) {
        cache.put(prefixOf(node), node, tally);
      }

      private String prefixOf(Node node) {
        return node.series().startsWith(SensorLedger.SERIES_PREFIX) ? sensorPrefix : prefix;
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

  static String prefix(String bridge, int generation) {
    return "tallies/" + bridge + "/" + generation + "/";
  }
}
