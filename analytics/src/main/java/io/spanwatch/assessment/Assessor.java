package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.counting.PassageDamage;
import io.spanwatch.loads.DesignTraffic;
import io.spanwatch.quality.DataQuality;
import io.spanwatch.sensors.SensorResult;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one calculation behind {@code assess}, the live service and every what-if. */
public final class Assessor {
  private final Bridge bridge;
  private final Tally designYear;

  public Assessor(Bridge bridge) {
    this.bridge = bridge;
    this.designYear = designYear(bridge);
  }

  public Assessment assess(Basis basis) {
    return assess(basis, null, Forecast::outlookWithInspections);
  }

  /** As if a {@link TrialInspection}, which is still to be paid for, had its result. */
  public Assessment assess(Basis basis, @Nullable FieldEntry trial) {
    return assess(basis, trial, Forecast::outlookWithInspections);
  }

  /** For a day that has passed, on which no inspection needs planning. */
  public Assessment assessPast(Basis basis) {
    return assess(basis, null, Forecast::outlook);
  }

  private record Brief(
      Instant asOf,
      double ageYears,
      boolean provisional,
      Verdict verdict,
      DataQuality dataQuality,
      TrafficSummary traffic,
      List<SectionResult> sections,
      List<SensorResult> sensors,
      LifeCycleCost lifeCycleCost,
      @Nullable Reliability reliability)
      implements Standing {}

  /**
   * The same figures in less than half the time, since it leaves out the years, the design traffic
   * and the plan of inspections. Strength and hazards need those, so a bridge that has them gets
   * its whole assessment.
   */
  public Standing standing(Basis basis) {
    if (bridge.risks().any()) {
      return assess(basis);
    }
    Forecast forecast = leading(basis);
    List<SectionResult> sections = forecast.sections(section -> null);
    return new Brief(
        basis.asOf(),
        forecast.ageYears(),
        isProvisional(basis),
        forecast.verdict(sections),
        basis.dataQuality(),
        basis.traffic(),
        sections,
        basis.gauges().sensors(),
        forecast.cost(),
        null);
  }

  private Assessment assess(
      Basis basis, @Nullable FieldEntry trial, Function<Forecast, Outlook> leadingOutlook) {
    Forecast design =
        new Forecast(bridge, basis, designDemand(basis), RestsOn.DESIGN_TRAFFIC, trial);
    boolean designOnly = basis.restsOn() == RestsOn.DESIGN_TRAFFIC;
    Forecast forecast = designOnly ? design : leading(basis, trial);
    Outlook leading = leadingOutlook.apply(forecast);
    Outlook designOutlook = designOnly ? leading : design.outlook();
    Reliability reliability = Reliability.of(bridge, forecast, design);
    return new Assessment(
        bridge.id(),
        bridge.name(),
        basis.asOf(),
        design.ageYears(),
        isProvisional(basis),
        bridge.simulated(),
        leading.verdict(),
        basis.dataQuality(),
        basis.traffic(),
        leading.hazardCurve(),
        leading.sections(),
        basis.gauges().sensors(),
        basis.gauges().adjustments(),
        basis.simultaneous(),
        leading.lifeCycleCost(),
        leading.forecast(),
        designOutlook,
        reliability,
        Stream.concat(
                InspectionNotes.on(
                    bridge, basis.entries(), leading.sections(), forecast.trialNote())
                    .stream(),
                Notes.on(bridge, basis, leading, design.ageYears(), reliability).stream())
            .toList());
  }

  private boolean isProvisional(Basis basis) {
    return basis.measured() == null
        || basis.traffic().monitoredHours() < bridge.fatigue().minMonitoredHours();
  }

  /** Under measured traffic if there is any, and else under design traffic. */
  public Forecast leading(Basis basis) {
    return leading(basis, null);
  }

  /** The same with a {@link TrialInspection}. */
  public Forecast leading(Basis basis, @Nullable FieldEntry trial) {
    FatigueDemand measured = basis.measured();
    FatigueDemand model = measured == null ? designDemand(basis) : measured;
    return new Forecast(bridge, basis, basis.gauges().over(bridge, model), basis.restsOn(), trial);
  }

  public Forecast underDesignTraffic(Basis basis) {
    return new Forecast(bridge, basis, designDemand(basis), RestsOn.DESIGN_TRAFFIC, null);
  }

  private FatigueDemand designDemand(Basis basis) {
    Repairs repairs = new Repairs(bridge, basis.entries());
    List<FatigueDemand.OnSection> sections = new ArrayList<>();
    for (int i = 0; i < bridge.sections().size(); i++) {
      double annual = designYear.sum(Cell.DAMAGE, i);
      double age = repairs.ageAt(basis.asOf());
      double years =
          bridge.fatigue().pastTrafficYears(repairs.ageAt(repairs.restartOf(i)), age, age);
      sections.add(
          FatigueDemand.OnSection.of(
              designYear,
              i,
              0,
              annual,
              annual * years,
              age,
              FatigueDemand.Scatter.NONE,
              repairs.damageAtFindings(
                  i,
                  (from, to) ->
                      annual
                          * bridge
                              .fatigue()
                              .pastTrafficYears(repairs.ageAt(from), repairs.ageAt(to), age))));
    }
    return FatigueDemand.of(designYear, sections);
  }

  /** All design traffic runs in the first lane of the bridge file. */
  private static Tally designYear(Bridge bridge) {
    PassageDamage damage = new PassageDamage(bridge);
    TallyBuilder one = new TallyBuilder();
    Tally year = Tally.EMPTY;
    DesignTraffic traffic = bridge.designTraffic();
    for (DesignTraffic.Lorry lorry : traffic.lorries()) {
      damage.add(bridge.lanes().get(0), lorry.axles(), one);
      year = year.plus(one.take().times(lorry.share() * traffic.vehiclesPerYear()));
    }
    return year;
  }
}
