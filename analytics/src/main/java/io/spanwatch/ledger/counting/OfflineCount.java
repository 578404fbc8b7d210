package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/**
 * Counts a stream of vehicles for one bridge in memory, in any order and on several cores.
 *
 * <p>It keeps about 12 bytes for each vehicle, to tell repeats. Damage is kept by the day rather
 * than by the hour, and split only at the hours that an assessment will ask about. Work is stored
 * in the order in which it was handed out, so the number of cores changes nothing.
 */
public final class OfflineCount {
  private static final int VEHICLES_IN_A_JOB = 4_096;
  private static final int JOBS_UNDER_WAY = 2 * Runtime.getRuntime().availableProcessors() + 2;

  private record SiteHour(String site, int hour) {}

  private record Done(
      List<HourCount> traffic, Map<SiteHour, Tally> damage, Highlights highlights) {}

  private static final class Waiting {
    final List<Vehicle> vehicles = new ArrayList<>();
    final Set<HourNote> notes = EnumSet.noneOf(HourNote.class);
    long duplicates;
  }

  private final Bridge bridge;
  private final TreeSet<Integer> splitHours;
  private final Executor executor;
  private final TallyStore store = TallyStore.inMemory();
  private final Highlights highlights = new Highlights();
  private final Map<SiteHour, SeenVehicles> seen = new HashMap<>();
  private final Map<SiteHour, Tally> damage = new HashMap<>();
  private final Queue<TrafficCounter> idleCounters = new ConcurrentLinkedQueue<>();
  private final Deque<CompletableFuture<Done>> jobs = new ArrayDeque<>();
  private Map<SiteHour, Waiting> waiting = new LinkedHashMap<>();
  private int waitingVehicles;

  /** Kept only for a bridge whose simultaneous vehicles are added up. */
  private final Map<SiteHour, List<Vehicle>> kept = new HashMap<>();

  /** {@code splitHours} are those of the repairs, and of the date of the assessment. */
  public OfflineCount(Bridge bridge, Collection<Integer> splitHours, Executor executor) {
    this.bridge = bridge;
    this.splitHours = new TreeSet<>(splitHours);
    this.executor = executor;
  }

  public void add(String site, Vehicle vehicle) {
    SiteHour key = new SiteHour(site, vehicle.epochHour());
    Waiting hour = waiting.computeIfAbsent(key, unused -> new Waiting());
    if (seen.computeIfAbsent(key, unused -> new SeenVehicles()).add(vehicle)) {
      hour.vehicles.add(vehicle);
      if (bridge.simultaneous() != null) {
        kept.computeIfAbsent(key, unused -> new ArrayList<>()).add(vehicle);
      }
    } else {
      hour.duplicates++;
    }
    if (++waitingVehicles == VEHICLES_IN_A_JOB) {
      handOut();
    }
  }

  public void note(String site, int hour, HourNote note) {
    waiting.computeIfAbsent(new SiteHour(site, hour), unused -> new Waiting()).notes.add(note);
  }

  /** Ends the count. */
  public TallyStore finish() {
    seen.clear();
    handOut();
    while (!jobs.isEmpty()) {
      book(jobs.remove().join());
    }
    damage.keySet().stream()
        .sorted((one, other) -> Integer.compare(one.hour, other.hour))
        .toList()
        .forEach(
            key ->
                ledger(key.site).addDamage(key.hour, Objects.requireNonNull(damage.remove(key))));
    addGroups();
    return store;
  }

  private void addGroups() {
    if (bridge.simultaneous() == null) {
      return;
    }
    VehicleGroups groups = new VehicleGroups(bridge);
    for (int hour : kept.keySet().stream().map(SiteHour::hour).distinct().sorted().toList()) {
      for (VehicleGroups.Difference difference :
          groups.differencesIn(
              hour, (site, near) -> kept.getOrDefault(new SiteHour(site, near), List.of()))) {
        ledger(difference.site()).groupDamage().add(stretchOf(hour), difference.damage());
        ledger(difference.site()).groupTraffic().add(hour, difference.traffic());
      }
    }
  }

  public Highlights highlights() {
    return highlights;
  }

  private void handOut() {
    Map<SiteHour, Waiting> hours = waiting;
    waiting = new LinkedHashMap<>();
    waitingVehicles = 0;
    jobs.add(CompletableFuture.supplyAsync(() -> count(hours), executor));
    if (jobs.size() > JOBS_UNDER_WAY) {
      book(jobs.remove().join());
    }
  }

  private Done count(Map<SiteHour, Waiting> hours) {
    TrafficCounter counter =
        Objects.requireNonNullElseGet(idleCounters.poll(), () -> new TrafficCounter(bridge));
    Done done = new Done(new ArrayList<>(), new LinkedHashMap<>(), new Highlights());
    hours.forEach(
        (key, hour) -> {
          HourCount count =
              counter.count(
                  new VehicleBatch(key.site, key.hour, hour.vehicles, hour.notes, hour.duplicates),
                  done.highlights);
          done.traffic.add(
              new HourCount(key.site, key.hour, Tally.EMPTY, count.traffic(), count.gaps()));
          done.damage.merge(
              new SiteHour(key.site, stretchOf(key.hour)), count.damage(), Tally::plus);
        });
    idleCounters.add(counter);
    return done;
  }

  private void book(Done done) {
    done.traffic.forEach(count -> ledger(count.site()).add(count));
    done.damage.forEach((key, tally) -> damage.merge(key, tally, Tally::plus));
    done.highlights.passages().forEach(highlights::add);
  }

  private int stretchOf(int hour) {
    Integer split = splitHours.floor(hour);
    return Math.max(Hours.startOfDay(hour), split == null ? Integer.MIN_VALUE : split);
  }

  private SiteLedger ledger(String site) {
    return SiteLedger.in(store, site);
  }
}
