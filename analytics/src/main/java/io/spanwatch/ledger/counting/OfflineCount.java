package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Counts stored vehicles for one bridge into ledgers in memory, on several cores.
 *
 * <p>Damage is kept by the day rather than by the hour, and split only at the hours that an
 * assessment will ask about. Each such stretch is one job. Jobs are stored in the order of time, so
 * the number of cores changes nothing.
 */
public final class OfflineCount {
  private static final int JOBS_UNDER_WAY = 2 * Runtime.getRuntime().availableProcessors() + 2;

  /** One thread's counters. */
  private record Worker(TrafficCounter alone, @Nullable VehicleGroups together) {}

  private record Done(
      int stretch,
      List<HourCount> counts,
      Map<Integer, List<VehicleGroups.Difference>> groups,
      Highlights highlights) {}

  private final Bridge bridge;
  private final StoredVehicles vehicles;
  private final TallyStore store = TallyStore.inMemory();
  private final Highlights highlights = new Highlights();
  private final Queue<Worker> idleWorkers = new ConcurrentLinkedQueue<>();
  private final int endHour;

  /**
   * Counts the hours before {@code endHour}.
   *
   * @param splitHours those of the opening and of the repairs
   */
  public OfflineCount(
      Bridge bridge,
      StoredVehicles vehicles,
      Collection<Integer> splitHours,
      int endHour,
      Executor executor) {
    this.bridge = bridge;
    this.vehicles = vehicles;
    this.endHour = endHour;
    NavigableSet<Integer> splits = new TreeSet<>(splitHours);
    splits.add(endHour);
    Deque<CompletableFuture<Done>> jobs = new ArrayDeque<>();
    Integer next = vehicles.hours().ceiling(Ledger.FIRST_HOUR);
    while (next != null && next < endHour) {
      int from = next;
      int until =
          Math.min(
              Hours.startOfDay(from) + Hours.PER_DAY, Objects.requireNonNull(splits.higher(from)));
      jobs.add(CompletableFuture.supplyAsync(() -> count(from, until), executor));
      if (jobs.size() > JOBS_UNDER_WAY) {
        store(jobs.remove().join());
      }
      next = vehicles.hours().ceiling(until);
    }
    jobs.forEach(job -> store(job.join()));
  }

  public TallyStore tallies() {
    return store;
  }

  public Highlights highlights() {
    return highlights;
  }

  private Done count(int fromHour, int untilHour) {
    Worker worker =
        Objects.requireNonNullElseGet(
            idleWorkers.poll(),
            () ->
                new Worker(
                    new TrafficCounter(bridge),
                    bridge.simultaneous() == null ? null : new VehicleGroups(bridge)));
    Map<List<Object>, HourTraffic> read = new HashMap<>();
    BiFunction<String, Integer, HourTraffic> traffic =
        (site, hour) ->
            read.computeIfAbsent(
                List.of(site, hour),
                unused ->
                    new HourRecords(
                            site,
                            hour,
                            hour < endHour ? vehicles.in(site, hour) : List.of(),
                            bridge.site(site).withdrawals())
                        .whole());
    Done done = new Done(fromHour, new ArrayList<>(), new TreeMap<>(), new Highlights());
    Map<String, Map<Integer, Tally>> damage = new TreeMap<>();
    for (int hour : vehicles.hours().subSet(fromHour, untilHour)) {
      for (String site : bridge.siteIds()) {
        HourCount count = worker.alone.count(traffic.apply(site, hour), done.highlights);
        done.counts.add(new HourCount(site, hour, Map.of(), count.traffic(), count.gaps()));
        Map<Integer, Tally> byLane = damage.computeIfAbsent(site, unused -> new TreeMap<>());
        count.damageByLane().forEach((lane, tally) -> byLane.merge(lane, tally, Tally::plus));
      }
      if (worker.together != null) {
        done.groups.put(
            hour,
            worker.together.differencesIn(
                hour, (site, near) -> worker.alone.counted(traffic.apply(site, near))));
      }
    }
    damage.forEach(
        (site, byLane) ->
            done.counts.add(
                new HourCount(
                    site,
                    fromHour,
                    byLane,
                    Tally.EMPTY,
                    GapRule.around(fromHour, bridge.site(site)))));
    idleWorkers.add(worker);
    return done;
  }

  private void store(Done done) {
    done.counts.forEach(count -> SiteLedger.in(store, count.site()).add(count));
    done.groups.forEach(
        (hour, differences) -> {
          for (VehicleGroups.Difference difference : differences) {
            SiteLedger ledger = SiteLedger.in(store, difference.site());
            difference
                .damageByLane()
                .forEach((lane, tally) -> ledger.groupDamage(lane).add(done.stretch, tally));
            ledger.groupTraffic().add(hour, difference.traffic());
          }
        });
    done.highlights.passages().forEach(highlights::add);
  }
}
