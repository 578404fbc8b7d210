package io.spanwatch.streams.sensors;

import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.Temperatures;
import io.spanwatch.streams.messages.Outgoing;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.TimeBudget;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Buffers blocks of samples and counts them in event-time order, which rainflow counting needs. The
 * counting runs in a wall-clock punctuator.
 *
 * <p>A block is counted once it follows the previous block with no gap, and any temperature
 * readings that compensate it have arrived. Otherwise it is counted when it, or a later block, has
 * been buffered for the sensor's {@code reorder_s}.
 *
 * <p>Each sensor is processed once a second. In a task with many sensors the interval grows to at
 * most ten seconds, which limits the writes to the changelog and the output topics.
 */
public final class SensorProcessor implements Processor<String, SensorInput, String, SensorOutput> {
  public static final String STORE = "sensors";

  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration WORK_IN_A_TICK = Duration.ofMillis(80);
  private static final long COUNT_INTERVAL_MS = 1_000;
  private static final long LONGEST_COUNT_INTERVAL_MS = 10_000;
  private static final long MS_FOR_A_SENSOR = 50;

  private final Supplier<Catalog> catalogs;
  private final Topics topics;
  private final MeterRegistry meters;
  private final Map<SensorKey, Long> nextCountMs = new HashMap<>();
  private final Map<SensorKey, TraceWindow> traces = new HashMap<>();
  private ProcessorContext<String, SensorOutput> context;
  private KeyValueStore<String, byte[]> store;
  private WaitingBlocks waiting;
  private TemperatureLog temperatures;

  public SensorProcessor(Supplier<Catalog> catalogs, Topics topics, MeterRegistry meters) {
    this.catalogs = catalogs;
    this.topics = topics;
    this.meters = meters;
  }

  /**
   * Kafka Streams calls this again after an aborted transaction, so all in-memory state is rebuilt
   * here.
   */
  @Override
  public void init(ProcessorContext<String, SensorOutput> taskContext) {
    context = taskContext;
    store = context.getStateStore(STORE);
    waiting = new WaitingBlocks(store, context.currentSystemTimeMs());
    temperatures = new TemperatureLog(store);
    nextCountMs.clear();
    traces.clear();
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    context.schedule(
        Duration.ofMinutes(1), PunctuationType.WALL_CLOCK_TIME, temperatures::forgetOld);
  }

  @Override
  public void process(Record<String, SensorInput> record) {
    String bridge = record.key();
    if (record.value() instanceof SensorInput.Samples samples) {
      String id = samples.block().sensor();
      waiting.add(bridge, samples, context.currentSystemTimeMs());
      meters.counter("spanwatch.samples.accepted").increment(samples.block().size());
      if (catalogs
          .get()
          .revision(bridge)
          .flatMap(revision -> revision.bridge().sensor(id))
          .filter(sensor -> sensor.kind() == Sensor.Kind.TEMPERATURE)
          .isPresent()) {
        temperatures.add(new SensorKey(bridge, id), samples, context.currentSystemTimeMs());
      }
    } else if (record.value() instanceof SensorInput.Restored restored) {
      SensorStore records =
          new SensorStore(store, new SensorKey(bridge, restored.record().sensor()));
      records.restore(restored.record());
      saveAndForward(bridge, records);
    }
  }

  /**
   * Processes the sensors that are due, within a time limit. Blocks of an unknown sensor stay
   * buffered until a bridge file on this instance lists it.
   */
  private void tick(long nowMs) {
    Catalog catalog = catalogs.get();
    TimeBudget budget = TimeBudget.of(WORK_IN_A_TICK);
    long betweenMs =
        Math.max(
            COUNT_INTERVAL_MS,
            Math.min(LONGEST_COUNT_INTERVAL_MS, MS_FOR_A_SENSOR * traces.size()));
    List<SensorKey> due =
        waiting.sensors().stream()
            .filter(key -> nextCountMs.getOrDefault(key, 0L) <= nowMs)
            .sorted(Comparator.comparing(key -> nextCountMs.getOrDefault(key, 0L)))
            .toList();
    for (SensorKey key : due) {
      Optional<Bridge> bridge = catalog.revision(key.bridge()).map(BridgeRevision::bridge);
      Optional<Sensor> sensor = bridge.flatMap(known -> known.sensor(key.sensor()));
      boolean counted =
          sensor.isPresent()
              && countReadyBlocks(key, bridge.orElseThrow(), sensor.get(), budget, nowMs);
      nextCountMs.put(
          key, !budget.remains() ? nowMs : nowMs + (counted ? betweenMs : COUNT_INTERVAL_MS));
      if (!budget.remains()) {
        return;
      }
    }
  }

  /** Counts those of a sensor's blocks that are ready, and returns whether there were any. */
  private boolean countReadyBlocks(
      SensorKey key, Bridge bridge, Sensor sensor, TimeBudget budget, long nowMs) {
    SensorStore records = new SensorStore(store, key);
    SensorRecord.Open open = records.open();
    SensorCounter counter = new SensorCounter(bridge, sensor, records, open.state());
    Sensor channel = bridge.temperatureFor(sensor);
    List<WaitingBlocks.Waiting> blocks = waiting.of(key);
    int overdue = blocks.size();
    while (overdue > 0
        && nowMs - blocks.get(overdue - 1).arrivedMs() < 1_000 * sensor.limits().reorderS()) {
      overdue--;
    }
    TraceWindow trace = traces.computeIfAbsent(key, unused -> new TraceWindow());
    long samples = 0;
    for (int i = 0; i < blocks.size() && (samples == 0 || budget.remains()); i++) {
      WaitingBlocks.Waiting next = blocks.get(i);
      boolean hasTemperatures =
          channel == null
              || temperatures.reaches(new SensorKey(key.bridge(), channel.id()), next.lastUs());
      if (i < overdue
          || (hasTemperatures && counter.isNext(next.firstUs(), next.lastUs(), next.stepUs()))) {
        SampleBlock block = waiting.take(key, next);
        counter.count(
            block,
            channel == null
                ? Temperatures.none()
                : temperatures.around(key.bridge(), channel, block),
            records);
        trace.add(block, sensor);
        samples += block.size();
      }
    }
    if (samples > 0) {
      records.setOpen(
          new SensorRecord.Open(
              sensor.id(), open.samples() + samples, counter.state(), counter.residue()));
      saveAndForward(key.bridge(), records);
      if (trace.latestUs() == counter.latestUs()) {
        SensorTrace shown =
            trace.trace(sensor, records.minutesUpTo(SampleBlock.instantOf(trace.latestUs())));
        send(topics.views(), View.trace(sensor.id()).key(key.bridge()), StoredJson.write(shown));
      }
    }
    return samples > 0;
  }

  private void saveAndForward(String bridge, SensorStore records) {
    forward(bridge, new SensorOutput(List.of(records.save(topics, this::send)), List.of()));
  }

  private void send(String topic, String key, byte @Nullable [] value) {
    forward(key, new SensorOutput(List.of(), List.of(new Outgoing(topic, value))));
  }

  private void forward(String key, SensorOutput output) {
    context.forward(new Record<>(key, output, context.currentSystemTimeMs()));
  }
}
