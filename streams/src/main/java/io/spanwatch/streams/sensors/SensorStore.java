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

/**
 * Reads and updates one sensor's records in the state store. Changes are buffered in memory until
 * {@link #save} writes each changed record once.
 */
final class SensorStore implements Coverage.Store, SensorCounter.Sink {
  private final KeyValueStore<String, byte[]> store;
  private final SensorKey key;
  private final Map<Integer, SensorRecord.Hour> changed = new TreeMap<>();
  private SensorRecord.@Nullable Open open;
  private Tally added = Tally.EMPTY;

  SensorStore(KeyValueStore<String, byte[]> store, SensorKey key) {
    this.store = store;
    this.key = key;
  }

  SensorRecord.Open open() {
    byte[] stored = store.get(storeKey(SensorRecord.Open.NAME));
    return stored == null
        ? new SensorRecord.Open(key.sensor(), 0, new double[0], Tally.EMPTY)
        : (SensorRecord.Open) SensorRecord.decode(stored);
  }

  void setOpen(SensorRecord.Open latest) {
    open = latest;
  }

  /** Applies a record from a backup, unless the stored record covers at least as many samples. */
  void restore(SensorRecord record) {
    if (record instanceof SensorRecord.Open other && other.samples() > open().samples()) {
      open = other;
    } else if (record instanceof SensorRecord.Hour other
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
    SensorRecord.Hour held = of(hour);
    changed.put(
        hour, new SensorRecord.Hour(key.sensor(), hour, held.tally(), spansUs, held.minutes()));
  }

  @Override
  public void hour(int hour, Tally tally) {
    SensorRecord.Hour held = of(hour);
    changed.put(
        hour,
        new SensorRecord.Hour(
            key.sensor(), hour, held.tally().plus(tally), held.spansUs(), held.minutes()));
    added = added.plus(tally.only(Cell.SENSOR_PEAKS));
  }

  @Override
  public void minute(MinuteStatistics part) {
    SensorRecord.Hour held = of(Hours.of(part.minute()));
    Map<Instant, MinuteStatistics> minutes = new TreeMap<>();
    held.minutes().forEach(one -> minutes.put(one.minute(), one));
    minutes.merge(part.minute(), part, MinuteStatistics::plus);
    changed.put(
        held.hour(),
        new SensorRecord.Hour(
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

  /**
   * Writes the changed records to the state store and the sensor counts topic, and returns the
   * update for the assessment of the bridge.
   */
  Update.Sensed save(Topics topics, Outlet outlet) {
    List<SensorRecord> records = new ArrayList<>(changed.values());
    Optional.ofNullable(open).ifPresent(records::add);
    for (SensorRecord record : records) {
      byte[] bytes = record.encode();
      store.put(storeKey(record.name()), bytes);
      outlet.send(topics.sensorCounts(), key.path() + record.name(), bytes);
    }
    Map<Integer, Tally> hours = new TreeMap<>();
    changed.forEach((hour, record) -> hours.put(hour, record.tally()));
    return new Update.Sensed(
        key.sensor(), hours, open == null ? null : open.residue(), SensorNews.in(added));
  }

  private SensorRecord.Hour of(int hour) {
    SensorRecord.Hour held = changed.get(hour);
    return held == null ? stored(hour) : held;
  }

  private SensorRecord.Hour stored(int hour) {
    byte[] bytes = store.get(storeKey(String.valueOf(hour)));
    return bytes == null
        ? new SensorRecord.Hour(key.sensor(), hour, Tally.EMPTY, new long[0], List.of())
        : (SensorRecord.Hour) SensorRecord.decode(bytes);
  }

  private String storeKey(String name) {
    return "kept/" + key.path() + name;
  }
}
