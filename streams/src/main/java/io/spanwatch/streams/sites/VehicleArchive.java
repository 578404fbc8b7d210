package io.spanwatch.streams.sites;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.counting.HourRecords;
import io.spanwatch.ledger.counting.HourTraffic;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.streams.stores.JsonStore;
import io.spanwatch.traffic.Withdrawal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** One partition's vehicles: every batch as it was delivered, by site and hour. */
final class VehicleArchive {
  private static final int VEHICLES_CACHED = 50_000;
  private static final HexFormat HEX = HexFormat.of();

  record Size(long hours) {}

  private static final class OpenHour {
    final List<Withdrawal> withdrawals;
    final HourRecords records;
    int batches;

    OpenHour(String site, int hour, List<VehicleBatch> stored, List<Withdrawal> withdrawals) {
      this.withdrawals = withdrawals;
      this.records = new HourRecords(site, hour, stored, withdrawals);
      this.batches = stored.size();
    }
  }

  private final KeyValueStore<String, byte[]> store;
  private final JsonStore<Size> sizes;
  private final Cache<String, OpenHour> open =
      Caches.ofWeight(VEHICLES_CACHED, hour -> 10 + hour.records.size());

  VehicleArchive(KeyValueStore<String, byte[]> store) {
    this.store = store;
    this.sizes = new JsonStore<>(store, "size", Size.class);
  }

  /**
   * Stores a batch, and returns what it adds. That is empty where its hour must be counted whole.
   */
  Optional<HourTraffic> add(VehicleBatch batch, List<Withdrawal> withdrawals) {
    String site = batch.site();
    String prefix = prefix(site, batch.hour());
    OpenHour hour = open.getIfPresent(prefix);
    if (hour == null || !hour.withdrawals.equals(withdrawals)) {
      hour = new OpenHour(site, batch.hour(), batches(site, batch.hour()), withdrawals);
    }
    if (hour.batches == 0) {
      sizes.put(site, new Size(hoursOf(site) + 1));
    }
    store.put(prefix + HEX.toHexDigits(hour.batches++), VehicleCodec.encode(batch));
    Optional<HourTraffic> added = hour.records.add(batch);
    open.put(prefix, hour);
    return added;
  }

  /** All that counts of an hour. */
  HourTraffic whole(String site, int hour, List<Withdrawal> withdrawals) {
    return new HourRecords(site, hour, batches(site, hour), withdrawals).whole();
  }

  long hoursOf(String site) {
    return sizes.get(site).map(Size::hours).orElse(0L);
  }

  /** The first stored hour that is not before {@code fromHour}. */
  OptionalInt nextHour(String site, int fromHour) {
    try (KeyValueIterator<String, byte[]> later =
        store.range(prefix(site, fromHour), prefix(site, Ledger.END_HOUR))) {
      if (!later.hasNext()) {
        return OptionalInt.empty();
      }
      return OptionalInt.of(
          HexFormat.fromHexDigits(later.peekNextKey().split("/", -1)[2]) + Ledger.FIRST_HOUR);
    }
  }

  private List<VehicleBatch> batches(String site, int hour) {
    List<VehicleBatch> batches = new ArrayList<>();
    String prefix = prefix(site, hour);
    for (byte[] stored; (stored = store.get(prefix + HEX.toHexDigits(batches.size()))) != null; ) {
      batches.add(VehicleCodec.decode(stored));
    }
    return batches;
  }

  /** Keys sort by site, then hour, then order of arrival. */
  private static String prefix(String site, int hour) {
    return "vehicles/" + site + "/" + HEX.toHexDigits(hour - Ledger.FIRST_HOUR) + "/";
  }
}
