package io.spanwatch.bridge;

import io.spanwatch.loads.DesignTraffic;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.text.Units;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A bridge file, with the rules of the sites that feed it.
 *
 * @param simulated whether its traffic is simulated, which every result then says
 * @param timezone null where the file names none
 * @param simultaneous null where each vehicle is counted alone
 * @param units those in which people are shown it
 */
public record Bridge(
    String id,
    String name,
    boolean simulated,
    LocalDate opened,
    int lifetimeYears,
    @Nullable ZoneId timezone,
    ContinuousBeam beam,
    List<Lane> lanes,
    List<SiteRules> sites,
    List<Section> sections,
    DesignTraffic designTraffic,
    FatigueSettings fatigue,
    Costs costs,
    AlertLimits alerts,
    OtherRisks risks,
    List<Sensor> sensors,
    @Nullable Simultaneous simultaneous,
    Units units) {
  public static final int MOST_SECTIONS = 1_000;

  /** The zone in which dates are meant. */
  public ZoneId zone() {
    return Objects.requireNonNullElse(timezone, ZoneOffset.UTC);
  }

  public Instant startOf(LocalDate date) {
    return date.atStartOfDay(zone()).toInstant();
  }

  public LocalDate dateAt(Instant instant) {
    return LocalDate.ofInstant(instant, zone());
  }

  /** The calendar year in which a year of service, counted from 1, ends. */
  public int calendarYear(int serviceYear) {
    return opened.plusYears(serviceYear).minusDays(1).getYear();
  }

  /**
   * The last year of service that is forecast. A bridge that has outlived its lifetime still
   * carries traffic, so it is forecast to the 25th year still to end.
   */
  public int lastForecastYear(double ageYears) {
    return ageYears < lifetimeYears ? lifetimeYears : (int) ageYears + 25;
  }

  public List<String> siteIds() {
    return sites.stream().map(SiteRules::id).toList();
  }

  public SiteRules site(String siteId) {
    return sites.stream().filter(site -> site.id().equals(siteId)).findFirst().orElseThrow();
  }

  /** The section's place in {@link #sections}, or -1. */
  public int indexOfSection(String sectionId) {
    return sections.stream().map(Section::id).toList().indexOf(sectionId);
  }

  public Optional<Sensor> sensor(String sensorId) {
    return sensors.stream().filter(sensor -> sensor.id().equals(sensorId)).findFirst();
  }

  /** The channel that compensates a gauge, if it has one. */
  public @Nullable Sensor temperatureFor(Sensor sensor) {
    Gauge gauge = sensor.gauge();
    Gauge.Thermal thermal = gauge == null ? null : gauge.thermal();
    return thermal == null ? null : sensor(thermal.sensor()).orElseThrow();
  }

  /** Those of the sensors that are strain gauges. */
  public List<Gauge> gauges() {
    return sensors.stream().map(Sensor::gauge).filter(Objects::nonNull).toList();
  }

  /** The same bridge, with other rules for its sites. */
  public Bridge withSites(List<SiteRules> otherSites) {
    return new Bridge(
        id,
        name,
        simulated,
        opened,
        lifetimeYears,
        timezone,
        beam,
        lanes,
        otherSites,
        sections,
        designTraffic,
        fatigue,
        costs,
        alerts,
        risks,
        sensors,
        simultaneous,
        units);
  }

  /** The same structure and traffic under other assumptions about the future. */
  public Bridge with(FatigueSettings otherFatigue, Costs otherCosts) {
    return new Bridge(
        id,
        name,
        simulated,
        opened,
        lifetimeYears,
        timezone,
        beam,
        lanes,
        sites,
        sections,
        designTraffic,
        otherFatigue,
        otherCosts,
        alerts,
        risks,
        sensors,
        simultaneous,
        units);
  }

  /** Whether some section has a strength, and so needs the traffic's largest effects. */
  public boolean keepsExtremes() {
    return !risks.checks().isEmpty();
  }
}
