package io.spanwatch.streams.sites;

import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.stores.TimeBudget;
import java.time.Duration;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The first stage of the topology. It stores a site's vehicles, drops repeats, counts the damage
 * for each bridge that the site feeds, and sends the counts on, keyed by bridge.
 */
public final class SiteProcessor implements Processor<String, Arrival, String, Update> {
  public static final String STORE = "sites";

  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration TIME_FOR_REBUILDS = Duration.ofMillis(30);

  private final Supplier<Catalog> catalogs;
  private final MeterRegistry meters;
  private ProcessorContext<String, Update> context;
  private VehicleArchive archive;
  private RejectLog rejects;
  private Rebuilds rebuilds;

  public SiteProcessor(Supplier<Catalog> catalogs, MeterRegistry meters) {
    this.catalogs = catalogs;
    this.meters = meters;
  }

  /**
   * Kafka Streams calls this again after an aborted transaction, so all in-memory state is created
   * here.
   */
  @Override
  public void init(ProcessorContext<String, Update> taskContext) {
    context = taskContext;
    KeyValueStore<String, byte[]> store = context.getStateStore(STORE);
    archive = new VehicleArchive(store);
    rejects = new RejectLog(store);
    rebuilds = new Rebuilds(context.taskId().partition(), store, archive, this::toBridge);
    context.schedule(
        TICK,
        PunctuationType.WALL_CLOCK_TIME,
        now -> {
          rebuilds.follow(catalogs.get());
          rebuilds.advance(TimeBudget.of(TIME_FOR_REBUILDS));
        });
  }

  @Override
  public void process(Record<String, Arrival> record) {
    Catalog catalog = catalogs.get();
    rebuilds.follow(catalog);
    if (record.value() instanceof Arrival.Vehicles vehicles) {
      count(vehicles.batch(), catalog);
    } else if (record.value() instanceof Arrival.Reject reject) {
      log(record.key(), reject.rejection(), catalog);
    }
  }

  private void count(VehicleBatch delivered, Catalog catalog) {
    VehicleBatch batch = archive.admit(delivered);
    meters.counter("spanwatch.vehicles.accepted").increment(delivered.vehicles().size());
    meters.counter("spanwatch.vehicles.duplicates").increment((double) batch.duplicates());
    for (BridgeRevision revision : catalog.fedBy(batch.site())) {
      Highlights highlights = new Highlights();
      HourCount count = Counters.of(revision).count(batch, highlights);
      toBridge(
          revision.id(),
          new Update.Counted(revision.countingFingerprint(), false, count, highlights.passages()));
      Update.Watched.of(revision, false, batch)
          .ifPresent(watched -> toBridge(revision.id(), watched));
    }
  }

  private void log(String site, Rejection rejection, Catalog catalog) {
    Rejects all = rejects.add(site, rejection);
    meters.counter("spanwatch.rows.rejected", "reason", rejection.reason()).increment();
    catalog
        .fedBy(site)
        .forEach(revision -> toBridge(revision.id(), new Update.Rejected(site, all)));
  }

  private void toBridge(String bridge, Update update) {
    context.forward(new Record<>(bridge, update, context.currentSystemTimeMs()));
  }
}
