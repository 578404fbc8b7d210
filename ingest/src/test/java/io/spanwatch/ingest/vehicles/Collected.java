package io.spanwatch.ingest.vehicles;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.ingest.vehicles.intake.VehicleSink;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** All that a reader gave for one source. */
public final class Collected implements VehicleSink {
  public static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

  public final List<Vehicle> vehicles = new ArrayList<>();
  public final List<String> sites = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public final List<Rejection> rejects = new ArrayList<>();

  public static ReadOptions options(SiteSettings settings) {
    ZoneId zone = Objects.requireNonNullElse(settings.timezone(), ZoneOffset.UTC);
    return new ReadOptions("road", id -> Optional.of(new SiteContext(settings, zone)), null, NOW);
  }

  public static Collected from(String text) {
    return from(text.getBytes(StandardCharsets.UTF_8));
  }

  public static Collected from(byte[] content) {
    return from(content, options(SiteSettings.defaults("road")));
  }

  public static Collected from(String text, ReadOptions options) {
    return from(text.getBytes(StandardCharsets.UTF_8), options);
  }

  public static Collected from(byte[] content, ReadOptions options) {
    Collected all = new Collected();
    Sources.unpack(Source.of("in", content), source -> VehicleReader.read(source, options, all));
    return all;
  }

  public Vehicle only() {
    assertThat(rejects).isEmpty();
    assertThat(vehicles).hasSize(1);
    return vehicles.get(0);
  }

  public List<String> reasons() {
    return rejects.stream().map(reject -> reject.line() + " " + reject.reason()).toList();
  }

  public List<String> times() {
    return vehicles.stream().map(one -> Instant.ofEpochMilli(one.epochMs()).toString()).toList();
  }

  @Override
  public void vehicle(String site, Vehicle vehicle) {
    sites.add(site);
    vehicles.add(vehicle);
  }

  @Override
  public void hourNote(String site, int epochHour, HourNote note) {
    notes.add(Instant.ofEpochSecond(epochHour * 3_600L) + " " + note);
  }

  @Override
  public void rejected(String site, Rejection rejection) {
    sites.add(site);
    rejects.add(rejection);
  }
}
