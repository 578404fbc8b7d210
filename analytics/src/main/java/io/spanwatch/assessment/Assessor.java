package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.counting.PassageDamage;
import io.spanwatch.loads.DesignTraffic;
import java.util.ArrayList;
import java.util.List;

/** The one calculation behind {@code assess}, the live service and every what-if. */
public final class Assessor {
  private final Bridge bridge;
  private final Tally designYear;

  public Assessor(Bridge bridge) {
    this.bridge = bridge;
    this.designYear = designYear(bridge);
  }

  public Assessment assess(Basis basis) {
    Forecast design = underDesignTraffic(basis);
    Outlook designOutlook = design.outlook();
    boolean designOnly = basis.restsOn() == RestsOn.DESIGN_TRAFFIC;
    Forecast forecast = designOnly ? design : leading(basis);
    Outlook leading = designOnly ? designOutlook : forecast.outlook();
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
        Notes.on(bridge, basis, leading, design.ageYears(), reliability));
  }

  private boolean isProvisional(Basis basis) {
    return basis.measured() == null
        || basis.traffic().monitoredHours() < bridge.fatigue().minMonitoredHours();
  }

  /** Under measured traffic if there is any, and else under design traffic. */
  public Forecast leading(Basis basis) {
    FatigueDemand measured = basis.measured();
    FatigueDemand model = measured == null ? underDesignTraffic(basis).demand() : measured;
    return new Forecast(bridge, basis, basis.gauges().over(bridge, model), basis.restsOn());
  }

  public Forecast underDesignTraffic(Basis basis) {
    Repairs repairs = new Repairs(bridge, basis.entries());
    List<FatigueDemand.OnSection> sections = new ArrayList<>();
    for (int i = 0; i < bridge.sections().size(); i++) {
      double annual = designYear.sum(Cell.DAMAGE, i);
      double age = repairs.ageAt(basis.asOf());
      double years =
          bridge.fatigue().pastTrafficYears(repairs.ageAt(repairs.restartOf(i)), age, age);
      sections.add(
          FatigueDemand.OnSection.of(
              designYear, i, 0, annual, annual * years, age, FatigueDemand.Scatter.NONE));
    }
    return new Forecast(
        bridge, basis, FatigueDemand.of(designYear, sections, Peaks.NONE), RestsOn.DESIGN_TRAFFIC);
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
