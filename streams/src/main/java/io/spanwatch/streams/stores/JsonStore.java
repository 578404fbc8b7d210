package io.spanwatch.streams.stores;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.topics.StoredJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Records of one type in a state store, under keys that share a prefix. */
public final class JsonStore<T extends Record> {

  private record Held<T>(Optional<T> value, int bytes) {}

  private final KeyValueStore<String, byte[]> store;
  private final String prefix;
  private final Class<T> type;
  private @Nullable Cache<String, Held<T>> held;

  public JsonStore(KeyValueStore<String, byte[]> store, String name, Class<T> type) {
    this.store = store;
    this.prefix = name + "/";
    this.type = type;
  }

  /**
   * One that remembers the records last used. They must be immutable, and nothing else may write
   * under the name.
   */
  public static <T extends Record> JsonStore<T> remembering(
      KeyValueStore<String, byte[]> store, String name, Class<T> type, long mostBytes) {
    JsonStore<T> records = new JsonStore<>(store, name, type);
    records.held = Caches.ofWeight(mostBytes, one -> 100 + one.bytes);
    return records;
  }

  public Optional<T> get(String id) {
    return (held == null ? load(id) : held.get(id, this::load)).value;
  }

  private Held<T> load(String id) {
    byte[] stored = store.get(prefix + id);
    return stored == null
        ? new Held<>(Optional.empty(), 0)
        : new Held<>(Optional.of(StoredJson.read(stored, type)), stored.length);
  }

  public void put(String id, T value) {
    byte[] stored = RecordSize.checked("its " + prefix.replace("/", ""), StoredJson.write(value));
    store.put(prefix + id, stored);
    if (held != null) {
      held.put(id, new Held<>(Optional.of(value), stored.length));
    }
  }

  public void remove(String id) {
    store.put(prefix + id, null);
    if (held != null) {
      held.invalidate(id);
    }
  }

  public List<String> ids() {
    return ids("");
  }

  /** Those that start with some text. */
  public List<String> ids(String start) {
    List<String> ids = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> all =
        store.prefixScan(prefix + start, new StringSerializer())) {
      all.forEachRemaining(entry -> ids.add(entry.key.substring(prefix.length())));
    }
    return ids;
  }
}
