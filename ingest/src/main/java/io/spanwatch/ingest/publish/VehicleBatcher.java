package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ingest.vehicles.VehicleReader;
import io.spanwatch.ingest.vehicles.intake.HourBatches;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads a source into records for the vehicles and the rejected topic. Every route ends here. */
public final class VehicleBatcher extends HourBatches {
  private final NewDelivery delivery;
  private final String name;
  private final Topics topics;
  private final Outlet outlet;
  private final Set<String> sites = new TreeSet<>();
  private long accepted;
  private Receipt rejects = Receipt.NONE;

  private VehicleBatcher(NewDelivery delivery, String name, Topics topics, Outlet outlet) {
    this.delivery = delivery;
    this.name = name;
    this.topics = topics;
    this.outlet = outlet;
  }

  /** If the source turns out to be unreadable part of the way, the rows before that are sent. */
  public static Receipt send(
      Source source, ReadOptions options, NewDelivery delivery, Topics topics, Outlet outlet) {
    VehicleBatcher batcher = new VehicleBatcher(delivery, source.name(), topics, outlet);
    try {
      VehicleReader.read(source, options, batcher);
    } finally {
      batcher.flush();
    }
    return batcher.receipt();
  }

  /** Sends vehicles that need no reading and no checks. */
  static Receipt send(
      String site, List<Vehicle> vehicles, NewDelivery delivery, Topics topics, Outlet outlet) {
    VehicleBatcher batcher = new VehicleBatcher(delivery, "", topics, outlet);
    vehicles.forEach(vehicle -> batcher.vehicle(site, vehicle));
    batcher.flush();
    return batcher.receipt();
  }

  @Override
  public void rejected(String site, Rejection rejection) {
    rejects = rejects.plus(Receipt.of(rejection));
    outlet.send(topics.rejected(), site, StoredJson.write(rejection));
  }

  @Override
  protected Delivery deliveryAt(String site) {
    return delivery.at(site, name);
  }

  @Override
  protected void emit(VehicleBatch batch) {
    accepted += batch.vehicles().size();
    sites.add(batch.site());
    outlet.send(topics.vehicles(), VehicleCodec.key(batch), VehicleCodec.encode(batch));
  }

  private Receipt receipt() {
    return rejects.plus(
        Receipt.ofDelivery(accepted, sites.isEmpty() ? null : delivery.id(), List.copyOf(sites)));
  }
}
