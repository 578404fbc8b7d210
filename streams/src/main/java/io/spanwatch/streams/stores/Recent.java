package io.spanwatch.streams.stores;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** A cache for one thread that forgets what was used longest ago, to stay under a total weight. */
public final class Recent<K, V> {
  private record Held<V>(V value, int weight) {}

  private final Map<K, Held<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long mostWeight;
  private final ToIntFunction<V> weigher;
  private long weight;

  public Recent(long mostWeight, ToIntFunction<V> weigher) {
    this.mostWeight = mostWeight;
    this.weigher = weigher;
  }

  public V get(K key, Function<K, V> loader) {
    Held<V> held = entries.get(key);
    if (held != null) {
      return held.value;
    }
    V value = loader.apply(key);
    put(key, value);
    return value;
  }

  /** A value that has grown is weighed again by putting it again. */
  public void put(K key, V value) {
    Held<V> held = new Held<>(value, weigher.applyAsInt(value));
    Held<V> replaced = entries.put(key, held);
    weight += held.weight - (replaced == null ? 0 : replaced.weight);
    Iterator<Held<V>> oldest = entries.values().iterator();
    while (weight > mostWeight && entries.size() > 1) {
      weight -= oldest.next().weight;
      oldest.remove();
    }
  }
}
