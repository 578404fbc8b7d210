package io.spanwatch.ingest.offline;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.samples.SampleOptions;
import io.spanwatch.ingest.samples.SampleReader;
import io.spanwatch.ingest.samples.SampleSink;
import io.spanwatch.ingest.sources.RecordFile;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.sensors.CounterState;
import io.spanwatch.sensors.MemoryArchive;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.SensorSurvey;
import io.spanwatch.sensors.StandingCounts;
import io.spanwatch.sensors.Temperatures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts files of samples for one bridge. Blocks wait in a temporary file until all are read, so
 * the order of the files does not matter, and their size takes no memory.
 */
final class OfflineSamples implements SampleSink, AutoCloseable {
  private record Stored(long firstUs, long lastUs, long position, int file) {}

  private final Bridge bridge;
  private final Consumer<Rejection> rejections;
  private final Map<String, List<Stored>> bySensor = new HashMap<>();
  private final List<String> files = new ArrayList<>();

  /** The files whose times count from a start that they do not state, by their index. */
  private final Set<Integer> fromGivenStart = new HashSet<>();

  private final RecordFile spool = new RecordFile();

  OfflineSamples(Bridge bridge, Consumer<Rejection> rejections) {
    this.bridge = bridge;
    this.rejections = rejections;
  }

  void read(Source source, @Nullable String sensorId, @Nullable Instant start, Instant now) {
    List<Sensor> sensors =
        sensorId == null ? bridge.sensors() : List.of(bridge.sensor(sensorId).orElseThrow());
    files.add(source.name());
    SampleReader.read(source, new SampleOptions(sensors, sensorId != null, start, now), this);
  }

  @Override
  public void block(SampleBlock block) {
    long position = spool.append(SampleCodec.encode(block));
    bySensor
        .computeIfAbsent(block.sensor(), unused -> new ArrayList<>())
        .add(new Stored(block.firstUs(), block.lastUs(), position, files.size() - 1));
  }

  @Override
  public void rejected(String sensor, Rejection rejection) {
    rejections.accept(rejection);
  }

  @Override
  public void countedFromGivenStart() {
    fromGivenStart.add(files.size() - 1);
  }

  /** The store must hold the vehicles already. Samples from {@code until} on are left out. */
  void countInto(TallyStore store, @Nullable Instant until) {
    long untilUs = until == null ? Long.MAX_VALUE : SampleBlock.microsOf(until);
    bySensor.values().forEach(blocks -> blocks.sort(Comparator.comparingLong(Stored::firstUs)));
    for (Sensor sensor : bridge.sensors()) {
      MemoryArchive archive = new MemoryArchive();
      StandingCounts counts = new StandingCounts(archive, PeriodsLeftOut.of(sensor));
      SensorCounter counter = new SensorCounter(bridge, sensor, counts, CounterState.NEW);
      List<Stored> blocks = bySensor.getOrDefault(sensor.id(), List.of());
      for (Stored stored : blocks) {
        if (stored.firstUs < untilUs) {
          archive.noMoreSamplesBefore(stored.firstUs);
          SampleBlock block = load(stored);
          Tally added =
              counter.count(block.slice(0, block.indexFrom(untilUs)), temperatures(sensor, stored));
          if (SensorSurvey.contradictionsIn(added) > 0 && fromGivenStart.contains(stored.file)) {
            refuseSharedStart(stored, blocks);
          }
        }
      }
      counts.bookInto(store, bridge, sensor);
    }
  }

  /** Two recordings that each count from 0 cannot both have begun at the one given start. */
  private void refuseSharedStart(Stored later, List<Stored> blocks) {
    for (Stored other : blocks) {
      if (other.file != later.file
          && fromGivenStart.contains(other.file)
          && other.firstUs <= later.lastUs
          && other.lastUs >= later.firstUs) {
        throw new InputException(
            files.get(later.file)
                + ": its times count from the same start as those of "
                + files.get(other.file)
                + ", and it has other samples for them; give each file its own start in a line '# start: 2024-05-01T10:00:00Z' above the header");
      }
    }
  }

  private Temperatures temperatures(Sensor sensor, Stored strain) {
    Sensor channel = bridge.temperatureFor(sensor);
    if (channel == null) {
      return Temperatures.none();
    }
    List<Stored> all = bySensor.getOrDefault(channel.id(), List.of());
    int started =
        -1
            - Collections.binarySearch(
                all, strain, (held, key) -> held.firstUs > key.lastUs ? 1 : -1);
    return Temperatures.around(
        channel,
        strain.firstUs,
        IntStream.range(0, started).mapToObj(back -> load(all.get(started - 1 - back))).iterator());
  }

  private SampleBlock load(Stored stored) {
    return SampleCodec.decode(spool.read(stored.position));
  }

  @Override
  public void close() {
    spool.close();
  }
}
