package io.spanwatch.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.ToIntFunction;

/** Makes every cache. They evict on the caller's thread, so a cache starts none of its own. */
public final class Caches {
  private Caches() {}

  public static <K, V> Cache<K, V> ofSize(int mostEntries) {
    return Caffeine.newBuilder().executor(Runnable::run).maximumSize(mostEntries).build();
  }

  /** A value is weighed when it is put, so one that has grown must be put again. */
  public static <K, V> Cache<K, V> ofWeight(long mostWeight, ToIntFunction<V> weigher) {
    return Caffeine.newBuilder()
        .executor(Runnable::run)
        .maximumWeight(mostWeight)
        .weigher((K key, V value) -> weigher.applyAsInt(value))
        .build();
  }
}
