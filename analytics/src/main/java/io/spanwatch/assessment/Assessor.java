package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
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
    boolean designOnly = basis.measured() == null && basis.gauges().fromGauges().isEmpty();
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
        Notes.on(bridge, basis, design.ageYears(), reliability));
  }

  public boolean isProvisional(Basis basis) {
    return basis.measured() == null
        || basis.traffic().monitoredHours() < bridge.fatigue().minMonitoredHours();
  }

  /** Under measured traffic if there is any, and else under design traffic. */
  public Forecast leading(Basis basis) {
    FatigueDemand measured = basis.measured();
    FatigueDemand model = measured == null ? underDesignTraffic(basis).loading() : measured;
    return new Forecast(bridge, basis, basis.gauges().over(bridge, model));
  }

  public Forecast underDesignTraffic(Basis basis) {
    Repairs repairs = new Repairs(bridge, basis.entries());
    List<FatigueDemand.OnSection> sections = new ArrayList<>();
    for (int i = 0; i < bridge.sections().size(); i++) {
      double annual = designYear.sum(Cell.DAMAGE, i);
      double years = Hours.yearsBetween(repairs.restartOf(i), basis.asOf());
      sections.add(FatigueDemand.OnSection.of(designYear, i, 0, annual, annual * years));
    }
    return new Forecast(bridge, basis, FatigueDemand.of(designYear, sections, Peaks.NONE));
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
