package io.spanwatch.streams.bridges;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.topics.ByteReader;
import io.spanwatch.ingest.topics.ByteWriter;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.LargestEffects;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.ledger.counting.VehicleGroups;
import io.spanwatch.quality.SiteReview;
import io.spanwatch.sensors.ComparedHours;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.stores.TimeBudget;
import io.spanwatch.traffic.Vehicle;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The hours and days for which results are out of date: the damage and the largest effects of
 * vehicles that crossed together, the sums over sound days, and the comparison of a gauge with the
 * model. All need the bridge file, which {@link StateUpdater} does not read. So it only marks the
 * hour, and the marked hours are calculated again before the next assessment.
 */
final class PendingHours {
  private static final String PREFIX = "unsettled/";

  /**
   * Marks that name no sensor. They sort before every sensor's id, and each before those that read
   * its result.
   */
  private static final String GROUPS = "!groups";

  private static final String DAY_AT = "!sums:";
  private static final String ALL_GAUGES = "*";
  private static final Duration TIME_ALLOWED = Duration.ofMillis(200);

  /**
   * This many marked hours are finished even when the time is up. Otherwise steady traffic could
   * delay the assessment for ever.
   */
  private static final int FEW = 10;

  private record Mark(String subject, int hour) {}

  private final KeyValueStore<String, byte[]> store;
  private final StoredTallies tallies;
  final FaultSearches searches = new FaultSearches();
  private final Map<String, NavigableSet<Mark>> byBridge = new HashMap<>();
  private final Cache<String, VehicleGroups> groupsByFingerprint = Caches.ofSize(32);
  private final Cache<String, LargestEffects> largestByFingerprint = Caches.ofSize(32);

  PendingHours(KeyValueStore<String, byte[]> store, StoredTallies tallies) {
    this.store = store;
    this.tallies = tallies;
    try (KeyValueIterator<String, byte[]> all = store.prefixScan(PREFIX, new StringSerializer())) {
      all.forEachRemaining(
          entry -> {
            String[] parts = entry.key.split("/", -1);
            marksOf(parts[1]).add(new Mark(parts[2], Integer.parseInt(parts[3])));
          });
    }
  }

  /** A count can change whether the hours around it are monitored, and so their days too. */
  void counted(String bridge, HourCount count) {
    int reach = count.gaps().maxGapHours();
    for (int day = Hours.day(count.hour() - reach); day <= Hours.day(count.hour() + reach); day++) {
      mark(bridge, new Mark(DAY_AT + count.site(), day * Hours.PER_DAY));
    }
    searches.changed(bridge, count.site(), count.hour());
  }

  /** The faults of a site's day have changed. */
  void dayChanged(Bridge bridge, String site, int day) {
    mark(bridge.id(), new Mark(DAY_AT + site, day * Hours.PER_DAY));
    for (int hour = 0; hour < Hours.PER_DAY && !bridge.gauges().isEmpty(); hour++) {
      mark(bridge.id(), new Mark(ALL_GAUGES, day * Hours.PER_DAY + hour));
    }
  }

  void sensorChanged(String bridge, String sensor, int hour) {
    mark(bridge, new Mark(sensor, hour));
  }

  /** An hour's first vehicles, or a note on it, can change whether hours far off are monitored. */
  void trafficChanged(String bridge, int generation, Update.Watched watched) {
    VehicleBatch batch = watched.batch();
    String key = vehiclesKey(bridge, generation, batch.site(), batch.hour());
    int held = watched.whole() ? 0 : batchesUnder(key);
    int reach =
        held == 0 || !watched.hasVehicles() ? watched.maxGapHours() + 1 : watched.grouped() ? 1 : 0;
    if ((watched.hasVehicles() || watched.whole()) && (held == 0 || watched.grouped())) {
      store.put(key + held, VehicleCodec.encode(batch));
      store.put(key, new ByteWriter('N', 1).whole(held + 1L).toBytes());
    }
    for (int away = -reach; away <= reach; away++) {
      mark(bridge, new Mark(ALL_GAUGES, batch.hour() + away));
      if (watched.grouped() && Math.abs(away) <= 1) {
        mark(bridge, new Mark(GROUPS, batch.hour() + away));
      }
    }
  }

  /**
   * Says whether no marked hour is left. Call it only when every partition has finished counting
   * under this revision.
   */
  boolean recalculate(BridgeRevision revision, int generation) {
    Bridge bridge = revision.bridge();
    TallyStore ledgers = tallies.of(revision.id(), generation);
    NavigableSet<Mark> marks = marksOf(revision.id());
    TimeBudget budget = TimeBudget.of(TIME_ALLOWED);
    while (!marks.isEmpty()
        && (budget.remains() || marks.size() <= FEW + bridge.sensors().size())) {
      Mark mark = marks.first();
      if (mark.subject.equals(GROUPS)) {
        recalculateGroups(revision, generation, mark.hour, ledgers);
      } else if (mark.subject.startsWith(DAY_AT)
          && bridge.siteIds().contains(mark.subject.substring(DAY_AT.length()))) {
        new SiteReview(bridge, mark.subject.substring(DAY_AT.length()), ledgers)
            .sumDay(Hours.day(mark.hour));
      }
      for (Sensor sensor : bridge.sensors()) {
        if (mark.subject.equals(ALL_GAUGES) || mark.subject.equals(sensor.id())) {
          ComparedHours.review(bridge, sensor, ledgers, mark.hour);
        }
      }
      marks.remove(mark);
      store.put(key(revision.id(), mark), null);
    }
    return marks.isEmpty();
  }

  private void recalculateGroups(
      BridgeRevision revision, int generation, int hour, TallyStore ledgers) {
    Map<String, List<Vehicle>> read = new HashMap<>();
    VehicleGroups.Vehicles stored =
        (site, near) ->
            read.computeIfAbsent(
                vehiclesKey(revision.id(), generation, site, near), this::vehicles);
    if (revision.bridge().keepsExtremes()) {
      largestByFingerprint
          .get(revision.countingFingerprint(), unused -> new LargestEffects(revision.bridge()))
          .in(hour, stored)
          .storeIn(ledgers);
    }
    if (revision.bridge().simultaneous() == null) {
      return;
    }
    VehicleGroups groups =
        groupsByFingerprint.get(
            revision.countingFingerprint(), unused -> new VehicleGroups(revision.bridge()));

    for (VehicleGroups.Difference difference : groups.differencesIn(hour, stored)) {
      SiteLedger ledger = SiteLedger.in(ledgers, difference.site());
      difference
          .damageByLane()
          .forEach((lane, tally) -> ledger.groupDamage(lane).replace(hour, tally));
      mark(revision.id(), new Mark(DAY_AT + difference.site(), Hours.startOfDay(hour)));
      ledger.groupTraffic().replace(hour, difference.traffic());
    }
  }

  private List<Vehicle> vehicles(String key) {
    return IntStream.range(0, batchesUnder(key))
        .mapToObj(batch -> VehicleCodec.decode(store.get(key + batch)))
        .flatMap(batch -> batch.vehicles().stream())
        .toList();
  }

  private int batchesUnder(String key) {
    byte[] stored = store.get(key);
    return stored == null ? 0 : new ByteReader(stored, 'N', 1).upTo(Integer.MAX_VALUE);
  }

  private void mark(String bridge, Mark mark) {
    if (marksOf(bridge).add(mark)) {
      store.put(key(bridge, mark), new byte[] {1});
    }
  }

  private NavigableSet<Mark> marksOf(String bridge) {
    return byBridge.computeIfAbsent(
        bridge,
        unused -> new TreeSet<>(Comparator.comparing(Mark::subject).thenComparingInt(Mark::hour)));
  }

  private static String key(String bridge, Mark mark) {
    return PREFIX + bridge + "/" + mark.subject + "/" + mark.hour;
  }

  /**
   * The vehicles share the key prefix of their generation's tallies, so they are deleted with them.
   */
  private static String vehiclesKey(String bridge, int generation, String site, int hour) {
    return StoredTallies.prefix(bridge, generation) + "vehicles/" + site + "/" + hour + "/";
  }
}
