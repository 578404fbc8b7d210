package io.spanwatch.streams.sites;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.counting.SeenVehicles;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.streams.stores.JsonStore;
import io.spanwatch.traffic.Vehicle;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** One partition's vehicles, each once, as a run of batches for each site and hour. */
final class VehicleArchive {
  private static final int VEHICLES_REMEMBERED = 500_000;
  private static final HexFormat HEX = HexFormat.of();

  record Size(long hours) {}

  private static final class OpenHour {
    final SeenVehicles seen = new SeenVehicles();
    int batches;
  }

  private final KeyValueStore<String, byte[]> store;
  private final JsonStore<Size> sizes;
  private final Cache<String, OpenHour> open =
      Caches.ofWeight(VEHICLES_REMEMBERED, hour -> 30 + hour.seen.size());

  VehicleArchive(KeyValueStore<String, byte[]> store) {
    this.store = store;
    this.sizes = new JsonStore<>(store, "size", Size.class);
  }

  /** Keeps what is new in a delivery, and returns that with the number of repeats. */
  VehicleBatch admit(VehicleBatch delivered) {
    String site = delivered.site();
    String prefix = prefix(site, delivered.hour());
    OpenHour hour = open.get(prefix, unused -> reopen(site, delivered.hour()));
    List<Vehicle> fresh = delivered.vehicles().stream().filter(hour.seen::add).toList();
    VehicleBatch admitted =
        new VehicleBatch(
            site,
            delivered.hour(),
            fresh,
            delivered.notes(),
            delivered.vehicles().size() - fresh.size());
    if (hour.batches == 0) {
      sizes.put(site, new Size(hoursOf(site) + 1));
    }
    store.put(prefix + HEX.toHexDigits(hour.batches++), VehicleCodec.encode(admitted));
    open.put(prefix, hour);
    return admitted;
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

  void read(String site, int hour, Consumer<VehicleBatch> each) {
    try (KeyValueIterator<String, byte[]> batches =
        store.range(prefix(site, hour), prefix(site, hour + 1))) {
      batches.forEachRemaining(entry -> each.accept(VehicleCodec.decode(entry.value)));
    }
  }

  private OpenHour reopen(String site, int hour) {
    OpenHour reopened = new OpenHour();
    if (store.get(prefix(site, hour) + HEX.toHexDigits(0)) != null) {
      read(
          site,
          hour,
          batch -> {
            batch.vehicles().forEach(reopened.seen::add);
            reopened.batches++;
          });
    }
    return reopened;
  }

  /** Keys sort by site, then hour, then order of arrival. */
  private static String prefix(String site, int hour) {
    return "vehicles/" + site + "/" + HEX.toHexDigits(hour - Ledger.FIRST_HOUR) + "/";
  }
}
