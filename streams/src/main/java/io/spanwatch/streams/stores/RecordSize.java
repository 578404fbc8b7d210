package io.spanwatch.streams.stores;

import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.text.Words;
import net.jpountz.lz4.LZ4Factory;

/**
 * Keeps from Kafka a record that it would refuse, since that would stop the task and all its
 * bridges.
 */
public final class RecordSize {
  /** Leaves room for the key, the headers and the rest of a batch. */
  private static final long MOST_BYTES = KafkaSettings.LARGEST_RECORD * 7L / 8;

  private RecordSize() {}

  /** Throws {@link IllegalStateException} with a message for the owner of the bridge. */
  public static void require(String what, long bytes) {
    if (bytes > MOST_BYTES) {
      throw new IllegalStateException(
          Words.format(
              "%s would take %.1f MB, and the limit is %.1f MB. Give the bridge fewer sections or a wider gvw_bin_kn, or withdraw a vehicle that is impossibly heavy.",
              what, bytes / 1e6, MOST_BYTES / 1e6));
    }
  }

  /** A record over the limit may still fit once the producer has compressed it. */
  public static byte[] checked(String what, byte[] value) {
    if (value.length > MOST_BYTES
        && (value.length > KafkaSettings.LARGEST_OLD_RECORD
            || LZ4Factory.safeInstance().fastCompressor().compress(value).length > MOST_BYTES)) {
      require(what, value.length);
    }
    return value;
  }
}
