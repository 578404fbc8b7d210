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
 * Counts stored vehicles for one bridge into ledgers, on several cores.
 *
 * <p>Damage is kept by the day rather than by the hour, and split only at the hours that an
 * assessment will ask about. Each such stretch is one job. Jobs are stored in the order of time, so
 * the number of cores changes nothing. All vehicles are known by then, so a group's damage is
 * stored in place of its members', with nothing to take out again.
 */
public final class OfflineCount {
  private static final int JOBS_UNDER_WAY = 2 * Runtime.getRuntime().availableProcessors() + 2;

  /** One thread's counters. */
  private record Worker(
      TrafficCounter alone, @Nullable VehicleGroups together, @Nullable LargestEffects largest) {}

  private record GroupTraffic(String site, int hour, Tally traffic) {}

  private record Done(
      List<HourCount> counts,
      List<GroupTraffic> groups,
      List<HourPeaks> peaks,
      Highlights highlights) {}

  private final Bridge bridge;
  private final StoredVehicles vehicles;
  private final TallyStore store;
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
      TallyStore store,
      Executor executor) {
    this.store = store;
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
                    bridge.simultaneous() == null ? null : new VehicleGroups(bridge),
                    bridge.keepsExtremes() ? new LargestEffects(bridge) : null));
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
    Done done = new Done(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new Highlights());
    Map<String, Map<Integer, Tally>> damage = new TreeMap<>();
    for (int hour : vehicles.hours().subSet(fromHour, untilHour)) {
      VehicleGroups.Vehicles counted =
          (site, near) -> worker.alone.counted(traffic.apply(site, near));
      if (worker.largest != null) {
        done.peaks.add(worker.largest.in(hour, counted));
      }
      VehicleGroups.Together together =
          worker.together == null ? VehicleGroups.Together.NONE : worker.together.in(hour, counted);
      for (String site : bridge.siteIds()) {
        HourCount count =
            worker.alone.count(
                traffic.apply(site, hour), together.membersAt(site), done.highlights);
        done.counts.add(new HourCount(site, hour, Map.of(), count.traffic(), count.gaps()));
        addTo(damage, site, count.damageByLane());
      }
      for (VehicleGroups.Difference added : together.added()) {
        done.groups.add(new GroupTraffic(added.site(), hour, added.traffic()));
        addTo(damage, added.site(), added.damageByLane());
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

  private static void addTo(
      Map<String, Map<Integer, Tally>> damage, String site, Map<Integer, Tally> added) {
    Map<Integer, Tally> byLane = damage.computeIfAbsent(site, unused -> new TreeMap<>());
    added.forEach((lane, tally) -> byLane.merge(lane, tally, Tally::plus));
  }

  private void store(Done done) {
    done.counts.forEach(count -> SiteLedger.in(store, count.site()).add(count));
    done.groups.forEach(
        groups ->
            SiteLedger.in(store, groups.site).groupTraffic().add(groups.hour, groups.traffic));
    done.peaks.forEach(peaks -> peaks.storeIn(store));
    done.highlights.passages().forEach(highlights::add);
  }
}
