package io.spanwatch.study.hazard;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.hazard.Fragility;
import io.spanwatch.hazard.Hazard;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.hazard.IntensityCurve;
import io.spanwatch.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** The sum over hazards in Eq. 1 of Sacconi et al. (2021). */
public record HazardStudy(
    String name, List<Hazard> hazards, int years, String currency, DiscountRate discountRate)
    implements Study<HazardStudy.Result> {

  /** The totals are discounted sums over the years from 1. */
  public record Result(
      String name,
      String currency,
      int lifetimeYears,
      double expectedTotal,
      List<Entry> hazards,
      List<String> warnings) {}

  /** One hazard, with the curve and the fragilities that were used. */
  public record Entry(
      String id,
      String intensity,
      double expectedAnnualLoss,
      double expectedTotal,
      List<HazardLoss.State> damageStates,
      IntensityCurve curve,
      List<Fragility> fragilities) {}

  @Override
  public Result run(DoubleConsumer progress) {
    double annuity = IntStream.rangeClosed(1, years).mapToDouble(discountRate::atEndOfYear).sum();
    List<Entry> entries = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Hazard hazard : hazards) {
      HazardLoss loss = hazard.loss();
      entries.add(
          new Entry(
              hazard.id(),
              hazard.intensity(),
              loss.expectedAnnualLoss(),
              annuity * loss.expectedAnnualLoss(),
              loss.damageStates(),
              hazard.curve(),
              hazard.states().stream().map(Hazard.DamageState::fragility).toList()));
      warnings.addAll(loss.warnings());
      progress.accept((double) entries.size() / hazards.size());
    }
    double total = entries.stream().mapToDouble(Entry::expectedTotal).sum();
    return new Result(name, currency, years, total, entries, warnings);
  }
}
