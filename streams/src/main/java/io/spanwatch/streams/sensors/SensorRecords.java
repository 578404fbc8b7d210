package io.spanwatch.streams.sensors;

import io.spanwatch.ingest.publish.Outlet;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.sensors.Coverage;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.SensorNews;
import io.spanwatch.sensors.SensorSurvey;
import io.spanwatch.streams.messages.Update;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One sensor's kept records during one turn. What has changed is written once, at its end. */
final class SensorRecords implements Coverage.Store, SensorCounter.Sink {
  private final KeyValueStore<String, byte[]> store;
  private final SensorKey key;
  private final Map<Integer, Kept.Hour> changed = new TreeMap<>();
  private Kept.@Nullable Open open;
  private Tally added = Tally.EMPTY;

  SensorRecords(KeyValueStore<String, byte[]> store, SensorKey key) {
    this.store = store;
    this.key = key;
  }

  Kept.Open open() {
    byte[] stored = store.get(storeKey(Kept.Open.NAME));
    return stored == null
        ? new Kept.Open(key.sensor(), 0, new double[0], Tally.EMPTY)
        : (Kept.Open) Kept.decode(stored);
  }

  void setOpen(Kept.Open latest) {
    open = latest;
  }

  /** Takes a record from a backup, unless the one that is held stands for as many samples. */
  void restore(Kept kept) {
    if (kept instanceof Kept.Open other && other.samples() > open().samples()) {
      open = other;
    } else if (kept instanceof Kept.Hour other
        && SensorSurvey.deliveriesIn(other.tally())
            > SensorSurvey.deliveriesIn(of(other.hour()).tally())) {
      changed.put(other.hour(), other);
    }
  }

  @Override
  public long[] get(int hour) {
    return changed.computeIfAbsent(hour, this::stored).spansUs();
  }

  @Override
  public void put(int hour, long[] spansUs) {
    Kept.Hour held = of(hour);
    changed.put(hour, new Kept.Hour(key.sensor(), hour, held.tally(), spansUs, held.minutes()));
  }

  @Override
  public void hour(int hour, Tally tally) {
    Kept.Hour held = of(hour);
    changed.put(
        hour,
        new Kept.Hour(
            key.sensor(), hour, held.tally().plus(tally), held.spansUs(), held.minutes()));
    added = added.plus(tally.only(Cell.SENSOR_PEAKS));
  }

  @Override
  public void minute(MinuteStatistics part) {
    Kept.Hour held = of(Hours.of(part.minute()));
    Map<Instant, MinuteStatistics> minutes = new TreeMap<>();
    held.minutes().forEach(one -> minutes.put(one.minute(), one));
    minutes.merge(part.minute(), part, MinuteStatistics::plus);
    changed.put(
        held.hour(),
        new Kept.Hour(
            key.sensor(),
            held.hour(),
            held.tally(),
            held.spansUs(),
            List.copyOf(minutes.values())));
  }

  List<MinuteStatistics> minutesUpTo(Instant latest) {
    return Stream.of(Hours.of(latest) - 1, Hours.of(latest))
        .flatMap(hour -> of(hour).minutes().stream())
        .filter(one -> one.minute().isAfter(latest.minusSeconds(3_600)))
        .toList();
  }

  /** Stores what has changed, writes it to the topic that keeps it, and says what is new. */
  Update.Sensed save(Topics topics, Outlet outlet) {
    List<Kept> records = new ArrayList<>(changed.values());
    Optional.ofNullable(open).ifPresent(records::add);
    for (Kept kept : records) {
      byte[] bytes = kept.encode();
      store.put(storeKey(kept.name()), bytes);
      outlet.send(topics.sensorCounts(), key.path() + kept.name(), bytes);
    }
    Map<Integer, Tally> hours = new TreeMap<>();
    changed.forEach((hour, kept) -> hours.put(hour, kept.tally()));
    return new Update.Sensed(
        key.sensor(), hours, open == null ? null : open.residue(), SensorNews.in(added));
  }

  private Kept.Hour of(int hour) {
    Kept.Hour held = changed.get(hour);
    return held == null ? stored(hour) : held;
  }

  private Kept.Hour stored(int hour) {
    byte[] bytes = store.get(storeKey(String.valueOf(hour)));
    return bytes == null
        ? new Kept.Hour(key.sensor(), hour, Tally.EMPTY, new long[0], List.of())
        : (Kept.Hour) Kept.decode(bytes);
  }

  private String storeKey(String name) {
    return "kept/" + key.path() + name;
  }
}
