package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.feeds.Inlet;
import io.spanwatch.ingest.feeds.Target;
import io.spanwatch.ingest.samples.SampleReader;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where posts and feeds hand in their data. Each method returns once Kafka holds it. */
public final class Reception {
  private final Supplier<Catalog> catalogs;
  private final Publisher publisher;
  private final Topics topics;
  private final Clock clock;

  public Reception(Supplier<Catalog> catalogs, Publisher publisher, Topics topics, Clock clock) {
    this.catalogs = catalogs;
    this.publisher = publisher;
    this.topics = topics;
    this.clock = clock;
  }

  /**
   * Takes an archive too. With no site, rows name their own, unless the service has just one, and a
   * file that turns out to hold samples is taken as such.
   */
  public Receipt vehicles(@Nullable String site, Source source, @Nullable VehicleFormat format) {
    return vehicles(site, source, format, NewDelivery.Route.HTTP);
  }

  private Receipt vehicles(
      @Nullable String site,
      Source source,
      @Nullable VehicleFormat format,
      NewDelivery.Route route) {
    Catalog catalog = catalogs.get();
    String chosen =
        site == null && catalog.siteIds().size() == 1 ? catalog.siteIds().iterator().next() : site;
    ReadOptions options = new ReadOptions(chosen, catalog::site, format, clock.instant());
    NewDelivery delivery = NewDelivery.by(route, clock.instant(), catalog);
    return publisher.publish(
        outlet -> {
          List<Receipt> receipts = new ArrayList<>();
          Sources.unpack(
              source,
              plain ->
                  receipts.add(
                      site == null && format == null && holdsSamples(plain, catalog)
                          ? SampleBatcher.send(
                              plain, sensors(null), null, clock.instant(), topics, outlet)
                          : VehicleBatcher.send(plain, options, delivery, topics, outlet)));
          return receipts.stream().reduce(Receipt.NONE, Receipt::plus);
        });
  }

  /** Takes an archive too. With no name, it takes every sensor that the source names. */
  public Receipt samples(@Nullable String name, Source source, @Nullable Instant start) {
    SensorDirectory.Choice sensors = sensors(name);
    return publisher.publish(
        outlet -> {
          List<Receipt> receipts = new ArrayList<>();
          Sources.unpack(
              source,
              plain ->
                  receipts.add(
                      SampleBatcher.send(plain, sensors, start, clock.instant(), topics, outlet)));
          return receipts.stream().reduce(Receipt.NONE, Receipt::plus);
        });
  }

  /** Takes samples that were made in this process. */
  public Receipt simulated(String bridge, SampleBlock block) {
    return publisher.publish(outlet -> SampleBatcher.send(bridge, block, topics, outlet));
  }

  /** Takes vehicles that were made in this process. */
  public Receipt simulated(String site, List<Vehicle> vehicles) {
    NewDelivery delivery =
        NewDelivery.by(NewDelivery.Route.SIMULATED, clock.instant(), catalogs.get());
    return publisher.publish(
        outlet -> VehicleBatcher.send(site, vehicles, delivery, topics, outlet));
  }

  /** A feed has nobody to answer, so what cannot be read at all is kept as a reject. */
  public Inlet inlet(NewDelivery.Route route) {
    return (target, source) -> deliver(target, source, route);
  }

  private void deliver(Target target, Source source, NewDelivery.Route route) throws IOException {
    try {
      try {
        if (target.kind() == Target.Kind.SAMPLES) {
          samples(target.id(), source, null);
        } else {
          vehicles(target.id(), source, null, route);
        }
      } catch (InputException e) {
        String site =
            target.kind() == Target.Kind.VEHICLES && catalogs.get().site(target.id()).isPresent()
                ? target.id()
                : "";
        String start =
            new String(Sources.firstBytes(source, Rejection.LONGEST_ROW), StandardCharsets.UTF_8);
        publisher.publish(
            topics.rejected(),
            site,
            new Rejection(source.name(), 1, "unreadable", String.valueOf(e.getMessage()), start));
        throw e;
      }
    } catch (UnavailableException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private SensorDirectory.Choice sensors(@Nullable String name) {
    SensorDirectory directory = catalogs.get().sensors();
    return directory.find(name).orElseThrow(() -> new InputException(directory.unknown(name)));
  }

  private boolean holdsSamples(Source plain, Catalog catalog) {
    return catalog
        .sensors()
        .find(null)
        .filter(all -> SampleReader.recognises(plain, all.options(null, clock.instant()).sensors()))
        .isPresent();
  }
}
