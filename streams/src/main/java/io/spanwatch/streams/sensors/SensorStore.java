package io.spanwatch.streams.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.publish.Outlet;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.sensors.CountedHour;
import io.spanwatch.sensors.CounterState;
import io.spanwatch.sensors.CyclesAcrossHours;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.sensors.SensorArchive;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.SensorNews;
import io.spanwatch.sensors.SensorSurvey;
import io.spanwatch.sensors.StandingCounts;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.stores.JsonStore;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Reads and updates one sensor's records in the state store. Changes are buffered in memory until
 * {@link #save} writes each changed record once.
 */
final class SensorStore implements SensorArchive {
  /** More would risk the timeout of the transaction. */
  private static final int HOURS_SENT_AT_ONCE = 250;

  private static final Pattern HOUR_NAME = Pattern.compile("(\\d+)(\\.\\d+)?");

  /**
   * What the hours that the bridge processor holds were worked out under.
   *
   * @param stale whether the cycles across hours must be counted again
   * @param unsent the hours that have changed, and that it has not been sent yet
   */
  record Applied(PeriodsLeftOut leftOut, boolean stale, List<Integer> unsent) {}

  private record Slot(int hour, long generation) {}

  private final KeyValueStore<String, byte[]> store;
  private final JsonStore<Applied> appliedStore;
  private final SensorKey key;
  private final Optional<Applied> stored;
  private final Map<Slot, CountedHour> edited = new LinkedHashMap<>();
  private final Map<Integer, List<CyclesAcrossHours.Booked>> booked = new HashMap<>();
  private final Map<Long, Optional<CyclesAcrossHours.Chain>> chains = new HashMap<>();
  private final List<SensorRecord> others = new ArrayList<>();
  private final NavigableSet<Integer> changedHours = new TreeSet<>();
  private @Nullable NavigableSet<Integer> storedHours;
  private SensorRecord.@Nullable Open open;
  private PeriodsLeftOut leftOut;
  private boolean stale;
  private List<Integer> unsent;

  SensorStore(KeyValueStore<String, byte[]> store, SensorKey key) {
    this.store = store;
    this.appliedStore = new JsonStore<>(store, "applied", Applied.class);
    this.key = key;
    this.stored = appliedStore.get(key.path());
    this.leftOut = stored.map(Applied::leftOut).orElse(new PeriodsLeftOut(List.of(), List.of()));
    // The first release stored no such entry.
    this.stale = stored.map(Applied::stale).orElse(true);
    this.unsent = stored.map(Applied::unsent).orElse(List.of());
  }

  /** Returns another instance, without the buffered changes. */
  SensorStore asStored() {
    return new SensorStore(store, key);
  }

  StandingCounts counts() {
    return new StandingCounts(this, leftOut);
  }

  NavigableSet<Integer> changedHours() {
    return changedHours;
  }

  SensorRecord.Open open() {
    SensorRecord.Open latest = open;
    byte[] bytes = latest == null ? store.get(recordKey(SensorRecord.Open.NAME)) : null;
    return bytes != null
        ? (SensorRecord.Open) SensorRecord.decode(bytes)
        : Objects.requireNonNullElse(
            latest, new SensorRecord.Open(key.sensor(), 0, CounterState.NEW));
  }

  void setOpen(SensorRecord.Open latest) {
    open = latest;
  }

  /** Returns whether this task holds counts of the sensor that are still to be worked over. */
  boolean isBehind(Sensor sensor) {
    return (stored.isPresent() || store.get(recordKey(SensorRecord.Open.NAME)) != null)
        && (hasWorkLeft() || !leftOut.exclusions().equals(sensor.review().exclusions()));
  }

  boolean hasWorkLeft() {
    return stale || !unsent.isEmpty();
  }

  /** Takes the exclusions of the bridge file in place of those that were applied. */
  void follow(Sensor sensor) {
    PeriodsLeftOut before = leftOut;
    if (!before.exclusions().equals(sensor.review().exclusions())) {
      leftOut = new PeriodsLeftOut(before.withdrawals(), sensor.review().exclusions());
      changed(hour -> before.excludes(hour) != leftOut.excludes(hour));
    }
  }

  /** Brings the cycles across hours up to date with the bridge file, the log and any restore. */
  void countAgainIfStale(Bridge bridge, Sensor sensor) {
    follow(sensor);
    if (stale) {
      SensorRecord.Open held = open();
      SensorCounter counter = new SensorCounter(bridge, sensor, counts(), held.state());
      counter.countAcrossHoursAgain();
      if (held.state().firstRelease()) {
        open = new SensorRecord.Open(held.sensor(), held.samples(), counter.state());
      }
      stale = false;
    }
  }

  /**
   * Adds a withdrawal to the log, or revokes one that is there. A revocation is final.
   *
   * @return the hour for which a revocation is refused, because it would count the same time twice
   */
  Optional<Instant> log(Withdrawal entry) {
    Optional<Withdrawal> known = leftOut.find(entry.id());
    Withdrawal.Revocation revocation = entry.revoked();
    if (known.isPresent() && (revocation == null || !known.get().inForce())) {
      return Optional.empty();
    }
    Withdrawal latest =
        known.isPresent() && revocation != null ? known.get().revoke(revocation) : entry;
    Optional<Instant> conflict = known.flatMap(unused -> counts().conflictOnRevoking(latest));
    if (conflict.isEmpty()) {
      leftOut = leftOut.with(latest);
      others.add(new SensorRecord.Logged(key.sensor(), latest));
      changed(hour -> PeriodsLeftOut.names(latest, hour));
    }
    return conflict;
  }

  /** Applies a record from a backup, unless the stored record covers at least as many samples. */
  void restore(SensorRecord record) {
    if (record instanceof SensorRecord.Logged logged) {
      log(logged.withdrawal());
    } else if (record instanceof SensorRecord.Open other && other.samples() > open().samples()) {
      open = other;
      stale = true;
    } else if (record instanceof SensorRecord.Hour other
        && SensorSurvey.deliveriesIn(other.counted().tally())
            > SensorSurvey.deliveriesIn(read(other.hour(), other.generation()).tally())) {
      edited.put(new Slot(other.hour(), other.generation()), other.counted());
      setBooked(
          other.hour(),
          Stream.concat(
                  booked(other.hour()).stream()
                      .filter(one -> one.reversals().generation() != other.generation()),
                  other.counted().reversals().stream()
                      .map(one -> new CyclesAcrossHours.Booked(one, Tally.EMPTY)))
              .toList());
      stale = true;
    }
  }

  @Override
  public NavigableSet<Integer> hours() {
    NavigableSet<Integer> hours = storedHours;
    if (hours == null) {
      hours = new TreeSet<>();
      try (KeyValueIterator<String, byte[]> all =
          store.prefixScan(recordKey(""), new StringSerializer())) {
        while (all.hasNext()) {
          Matcher name = HOUR_NAME.matcher(all.next().key.substring(recordKey("").length()));
          if (name.matches()) {
            hours.add(Integer.valueOf(name.group(1)));
          }
        }
      }
      storedHours = hours;
    }
    NavigableSet<Integer> all = new TreeSet<>(hours);
    all.addAll(changedHours);
    return all;
  }

  @Override
  public CountedHour read(int hour, long generation) {
    CountedHour held = edited.get(new Slot(hour, generation));
    if (held != null) {
      return held;
    }
    byte[] bytes = store.get(recordKey(SensorRecord.Hour.name(hour, generation)));
    return bytes == null
        ? CountedHour.empty()
        : ((SensorRecord.Hour) SensorRecord.decode(bytes)).counted();
  }

  @Override
  public CountedHour edit(int hour, long generation) {
    CountedHour counted = read(hour, generation);
    edited.put(new Slot(hour, generation), counted);
    changedHours.add(hour);
    return counted;
  }

  @Override
  public List<CyclesAcrossHours.Booked> booked(int hour) {
    return Optional.ofNullable(booked.get(hour))
        .or(() -> Optional.ofNullable(store.get(bookedKey(hour))).map(SensorCodec::decodeBooked))
        .orElse(List.of());
  }

  @Override
  public void setBooked(int hour, List<CyclesAcrossHours.Booked> latest) {
    booked.put(hour, latest);
    changedHours.add(hour);
  }

  @Override
  public CyclesAcrossHours.@Nullable Chain chain(long stretch) {
    return chains
        .computeIfAbsent(
            stretch,
            id -> Optional.ofNullable(store.get(chainKey(id))).map(SensorCodec::decodeChain))
        .orElse(null);
  }

  @Override
  public void setChain(long stretch, CyclesAcrossHours.@Nullable Chain chain) {
    chains.put(stretch, Optional.ofNullable(chain));
  }

  List<MinuteStatistics> minutesUpTo(Instant latest) {
    return Stream.of(Hours.of(latest) - 1, Hours.of(latest))
        .flatMap(hour -> counts().minutes(hour).stream())
        .filter(one -> one.minute().isAfter(latest.minusSeconds(3_600)))
        .toList();
  }

  /**
   * Writes the changed records to the state store and the sensor counts topic, and returns the
   * update for the assessment of the bridge.
   */
  Update.Sensed save(Topics topics, Outlet outlet, SensorNews news) {
    List<SensorRecord> records = new ArrayList<>(others);
    edited.forEach(
        (slot, counted) ->
            records.add(new SensorRecord.Hour(key.sensor(), slot.hour, slot.generation, counted)));
    Optional.ofNullable(open).ifPresent(records::add);
    for (SensorRecord record : records) {
      byte[] bytes = record.encode();
      store.put(recordKey(record.name()), bytes);
      outlet.send(topics.sensorCounts(), key.path() + record.name(), bytes);
    }
    booked.forEach((hour, all) -> store.put(bookedKey(hour), SensorCodec.encodeBooked(all)));
    chains.forEach(
        (stretch, chain) ->
            store.put(chainKey(stretch), chain.map(SensorCodec::encodeChain).orElse(null)));
    List<Integer> due = Stream.concat(unsent.stream(), changedHours.stream()).distinct().toList();
    unsent = due.stream().skip(HOURS_SENT_AT_ONCE).toList();
    Map<Integer, Tally> hours = new TreeMap<>();
    for (int hour : due.subList(0, due.size() - unsent.size())) {
      hours.put(hour, counts().tally(hour));
      if (leftOut.hasGenerations(hour)) {
        SensorRecord minutes =
            new SensorRecord.Minutes(
                key.sensor(), hour, counts().minutes(hour), counts().hasLostMinutes(hour));
        outlet.send(topics.sensorCounts(), key.path() + minutes.name(), minutes.encode());
      }
    }
    if (!others.isEmpty()) {
      outlet.send(
          topics.views(),
          SensorWithdrawals.log(key.sensor()).key(key.bridge()),
          StoredJson.write(new SensorWithdrawals.Log(leftOut.withdrawals())));
    }
    Applied applied = new Applied(leftOut, stale, unsent);
    boolean isNew = !stored.equals(Optional.of(applied));
    if (isNew) {
      appliedStore.put(key.path(), applied);
    }
    return new Update.Sensed(
        key.sensor(), hours, isNew && !hasWorkLeft() ? leftOut.idsInForce() : null, news);
  }

  private void changed(IntPredicate hours) {
    hours().stream().filter(hours::test).forEach(changedHours::add);
    stale = true;
  }

  private String recordKey(String name) {
    return "kept/" + key.path() + name;
  }

  private String bookedKey(int hour) {
    return "booked/" + key.path() + hour;
  }

  private String chainKey(long stretch) {
    return "chain/" + key.path() + stretch;
  }
}
