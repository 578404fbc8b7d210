package io.spanwatch.streams.sites;

import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ledger.counting.HourTraffic;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.monitoring.DeliverySummary;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.JsonStore;
import io.spanwatch.streams.stores.TimeBudget;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.Withdrawal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
  private JsonStore<DeliverySummary> deliveries;
  private final BridgeCounts counts = new BridgeCounts(this::toBridge);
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
    deliveries = new JsonStore<>(store, "deliveries", DeliverySummary.class);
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
    String site = delivered.site();
    List<Withdrawal> withdrawals = catalog.withdrawalsInForce(site);
    Optional<HourTraffic> added = archive.add(delivered, withdrawals);
    HourTraffic traffic = added.orElseGet(() -> archive.whole(site, delivered.hour(), withdrawals));
    meters.counter("spanwatch.vehicles.accepted").increment(delivered.vehicles().size());
    meters
        .counter("spanwatch.vehicles.duplicates")
        .increment((double) added.map(HourTraffic::duplicates).orElse(0L));
    for (BridgeRevision revision : catalog.fedBy(site)) {
      counts.send(
          revision,
          traffic,
          added.isPresent() ? BridgeCounts.Scope.ADDED : BridgeCounts.Scope.CHANGED);
    }
    if (!delivered.delivery().equals(Delivery.UNRECORDED)) {
      String key =
          View.deliveriesOf(site) + delivered.delivery().id() + "/" + context.taskId().partition();
      DeliverySummary part =
          deliveries.get(key).stream().reduce(DeliverySummary.of(delivered), DeliverySummary::plus);
      deliveries.put(key, part);
      toBridge(key, new Update.Delivered(part));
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
