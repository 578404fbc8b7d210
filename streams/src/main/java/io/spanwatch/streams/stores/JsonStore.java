package io.spanwatch.streams.stores;

import io.spanwatch.ingest.topics.StoredJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Records of one type in a state store, under keys that share a prefix. */
public final class JsonStore<T extends Record> {
  private final KeyValueStore<String, byte[]> store;
  private final String prefix;
  private final Class<T> type;

  public JsonStore(KeyValueStore<String, byte[]> store, String name, Class<T> type) {
    this.store = store;
    this.prefix = name + "/";
    this.type = type;
  }

  public Optional<T> get(String id) {
    return Optional.ofNullable(store.get(prefix + id)).map(bytes -> StoredJson.read(bytes, type));
  }

  public void put(String id, T value) {
    store.put(
        prefix + id, RecordSize.checked("its " + prefix.replace("/", ""), StoredJson.write(value)));
  }

  public void remove(String id) {
    store.put(prefix + id, null);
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
