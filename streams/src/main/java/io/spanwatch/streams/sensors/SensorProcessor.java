package io.spanwatch.streams.sensors;

import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.SensorNews;
import io.spanwatch.sensors.Temperatures;
import io.spanwatch.streams.messages.Outgoing;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.JsonStore;
import io.spanwatch.streams.stores.TimeBudget;
import io.spanwatch.traffic.Withdrawal;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
 * been buffered for the sensor's {@code reorder_s}. A withdrawal ends the wait of the blocks that
 * arrived before it, and later blocks wait until it has been made.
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

  private record Placed(Bridge bridge, Sensor sensor) {}

  private final Supplier<Catalog> catalogs;
  private final Topics topics;
  private final MeterRegistry meters;
  private final Map<SensorKey, Long> nextCountMs = new HashMap<>();
  private final Map<SensorKey, TraceWindow> traces = new HashMap<>();

  /** The sensors whose stored counts may not follow the bridge file, the log or a restore yet. */
  private final Set<SensorKey> toReview = new HashSet<>();

  private @Nullable Catalog reviewed;
  private JsonStore<SensorWithdrawals.Answers> answers;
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
    answers = new JsonStore<>(store, "answers", SensorWithdrawals.Answers.class);
    toReview.clear();
    reviewed = null;
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    context.schedule(
        Duration.ofMinutes(1), PunctuationType.WALL_CLOCK_TIME, temperatures::forgetOld);
  }

  @Override
  public void process(Record<String, SensorInput> record) {
    String bridge = record.key();
    long nowMs = context.currentSystemTimeMs();
    if (record.value() instanceof SensorInput.Samples samples) {
      SensorKey key = new SensorKey(bridge, samples.block().sensor());
      waiting.add(bridge, samples, samples.encoded(), nowMs);
      meters.counter("spanwatch.samples.accepted").increment(samples.block().size());
      if (find(key).filter(placed -> placed.sensor.kind() == Sensor.Kind.TEMPERATURE).isPresent()) {
        temperatures.add(key, samples, nowMs);
      }
    } else if (record.value() instanceof SensorInput.Request request) {
      receive(new SensorKey(bridge, request.sensor()), request, nowMs);
    } else if (record.value() instanceof SensorInput.Restored restored) {
      SensorKey key = new SensorKey(bridge, restored.record().sensor());
      SensorStore records = new SensorStore(store, key);
      find(key).ifPresent(placed -> records.follow(placed.sensor));
      records.restore(restored.record());
      saveAndForward(key, records, Tally.EMPTY);
      // The cycles across hours are counted once the backup's records have stopped coming.
      nextCountMs.put(key, nowMs + COUNT_INTERVAL_MS);
    }
  }

  /** A dry run is answered at once, so that it does not change when any block is counted. */
  private void receive(SensorKey key, SensorInput.Request request, long nowMs) {
    Withdrawal asked = request.withdrawal();
    if (request.dryRun()) {
      find(key)
          .ifPresent(
              placed ->
                  answer(
                      key,
                      SensorWithdrawals.apply(
                          request, new SensorStore(store, key), placed.bridge, placed.sensor)));
      return;
    }
    waiting.add(key.bridge(), request, request.encode(), nowMs);
    nextCountMs.remove(key);
    if (asked.inForce()) {
      temperatures.withdraw(
          key,
          SampleBlock.microsOf(Objects.requireNonNull(asked.from())),
          SampleBlock.microsOf(Objects.requireNonNull(asked.until())));
    }
  }

  /**
   * Processes the sensors that are due, within a time limit. Blocks of an unknown sensor stay
   * buffered until a bridge file on this instance lists it.
   */
  private void tick(long nowMs) {
    noteChangedFiles();
    TimeBudget budget = TimeBudget.of(WORK_IN_A_TICK);
    long betweenMs =
        Math.max(
            COUNT_INTERVAL_MS,
            Math.min(LONGEST_COUNT_INTERVAL_MS, MS_FOR_A_SENSOR * traces.size()));
    List<SensorKey> due =
        Stream.concat(waiting.sensors().stream(), toReview.stream())
            .distinct()
            .filter(key -> nextCountMs.getOrDefault(key, 0L) <= nowMs)
            .sorted(Comparator.comparing(key -> nextCountMs.getOrDefault(key, 0L)))
            .toList();
    for (SensorKey key : due) {
      Optional<Placed> placed = find(key);
      if (toReview.remove(key) && placed.isPresent()) {
        review(key, placed.get());
      }
      boolean counted =
          placed.isPresent()
              && countReadyBlocks(key, placed.get().bridge, placed.get().sensor, budget, nowMs);
      Optional<SensorInput.Request> request = placed.flatMap(known -> waiting.takeRequest(key));
      request.ifPresent(asked -> carryOut(key, asked, placed.orElseThrow()));
      nextCountMs.put(
          key,
          !budget.remains() || request.isPresent() || toReview.contains(key)
              ? nowMs
              : nowMs + (counted ? betweenMs : COUNT_INTERVAL_MS));
      if (!budget.remains()) {
        return;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A catalog is replaced when it changes.
  private void noteChangedFiles() {
    Catalog catalog = catalogs.get();
    if (catalog != reviewed) {
      reviewed = catalog;
      for (BridgeRevision revision : catalog.revisions()) {
        revision
            .bridge()
            .sensors()
            .forEach(sensor -> toReview.add(new SensorKey(revision.id(), sensor.id())));
      }
    }
  }

  private void review(SensorKey key, Placed placed) {
    SensorStore records = new SensorStore(store, key);
    if (records.isBehind(placed.sensor)) {
      records.countAgainIfStale(placed.bridge, placed.sensor);
      saveAndForward(key, records, Tally.EMPTY);
    }
  }

  private void carryOut(SensorKey key, SensorInput.Request request, Placed placed) {
    SensorStore records = new SensorStore(store, key);
    long latestUs =
        new SensorCounter(placed.bridge, placed.sensor, records.counts(), records.open().state())
            .latestUs();
    SensorWithdrawals.Answer answer =
        SensorWithdrawals.apply(request, records, placed.bridge, placed.sensor);
    saveAndForward(key, records, Tally.EMPTY);
    if (answer.removes() != null
        && PeriodsLeftOut.names(answer.withdrawal(), Hours.of(SampleBlock.instantOf(latestUs)))) {
      traces.remove(key);
      send(topics.views(), View.trace(key.sensor()).key(key.bridge()), null);
    }
    answer(key, answer);
  }

  private void answer(SensorKey key, SensorWithdrawals.Answer answer) {
    SensorWithdrawals.Answers all =
        answers.get(key.path()).orElse(new SensorWithdrawals.Answers(List.of())).after(answer);
    answers.put(key.path(), all);
    send(
        topics.views(),
        SensorWithdrawals.answers(key.sensor()).key(key.bridge()),
        StoredJson.write(all));
  }

  private Optional<Placed> find(SensorKey key) {
    return catalogs
        .get()
        .revision(key.bridge())
        .map(BridgeRevision::bridge)
        .flatMap(bridge -> bridge.sensor(key.sensor()).map(sensor -> new Placed(bridge, sensor)));
  }

  /** Counts those of a sensor's blocks that are ready, and returns whether there were any. */
  private boolean countReadyBlocks(
      SensorKey key, Bridge bridge, Sensor sensor, TimeBudget budget, long nowMs) {
    List<WaitingBlocks.Waiting> blocks = waiting.of(key);
    if (blocks.isEmpty()) {
      return false;
    }
    SensorStore records = new SensorStore(store, key);
    records.countAgainIfStale(bridge, sensor);
    SensorRecord.Open open = records.open();
    SensorCounter counter = new SensorCounter(bridge, sensor, records.counts(), open.state());
    Sensor channel = bridge.temperatureFor(sensor);
    int overdue = blocks.size();
    while (overdue > 0
        && !waiting.hasRequest(key)
        && nowMs - blocks.get(overdue - 1).arrivedMs() < 1_000 * sensor.limits().reorderS()) {
      overdue--;
    }
    TraceWindow trace = traces.computeIfAbsent(key, unused -> new TraceWindow());
    long samples = 0;
    Tally added = Tally.EMPTY;
    for (int i = 0; i < blocks.size() && (samples == 0 || budget.remains()); i++) {
      WaitingBlocks.Waiting next = blocks.get(i);
      boolean hasTemperatures =
          channel == null
              || temperatures.reaches(new SensorKey(key.bridge(), channel.id()), next.lastUs());
      if (i < overdue
          || (hasTemperatures && counter.isNext(next.firstUs(), next.lastUs(), next.stepUs()))) {
        SampleBlock block = waiting.take(key, next);
        Temperatures degrees =
            channel == null
                ? Temperatures.none()
                : temperatures.around(key.bridge(), channel, block);
        added = added.plus(counter.count(block, degrees));
        trace.add(block, sensor);
        samples += block.size();
      }
    }
    if (samples > 0) {
      records.setOpen(
          new SensorRecord.Open(sensor.id(), open.samples() + samples, counter.state()));
      saveAndForward(key, records, added);
      if (trace.latestUs() == counter.latestUs()) {
        SensorTrace shown =
            trace.trace(sensor, records.minutesUpTo(SampleBlock.instantOf(trace.latestUs())));
        send(topics.views(), View.trace(sensor.id()).key(key.bridge()), StoredJson.write(shown));
      }
    }
    return samples > 0;
  }

  private void saveAndForward(SensorKey key, SensorStore records, Tally added) {
    Update update = records.save(topics, this::send, SensorNews.in(added));
    forward(key.bridge(), new SensorOutput(List.of(update), List.of()));
    if (records.hasWorkLeft()) {
      toReview.add(key);
    }
  }

  private void send(String topic, String key, byte @Nullable [] value) {
    forward(key, new SensorOutput(List.of(), List.of(new Outgoing(topic, value))));
  }

  private void forward(String key, SensorOutput output) {
    context.forward(new Record<>(key, output, context.currentSystemTimeMs()));
  }
}
