package io.spanwatch.assessment;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What traffic has done to each section so far, and what it does in a year. */
public record FatigueDemand(
    List<Double> vehiclesPerYearByBin, List<OnSection> sections, MeasuredLoads peaks) {
  /**
   * One section's part.
   *
   * @param meanAnnualDamage over all monitored time
   * @param damage today's
   * @param annualDamageByBin over the latest year, by the weight bin that caused it
   * @param cyclesPerYearByClass over the latest year, by {@code StressClasses}
   * @param byWeight false where a gauge gave the damage, which then has one bin
   * @param measuredFromAge the age from which the mean rate holds; null for the opening
   * @param scatter null where it is not known
   * @param damageAtFindings on each day of an inspection with a result; null where there is none
   */
  public record OnSection(
      double measuredDamage,
      double meanAnnualDamage,
      double damage,
      List<Double> annualDamageByBin,
      List<Float> cyclesPerYearByClass,
      boolean byWeight,
      @Nullable Double measuredFromAge,
      @Nullable Scatter scatter,
      @Nullable Map<LocalDate, Double> damageAtFindings) {
    static OnSection of(
        Tally yearly,
        int index,
        double measured,
        double mean,
        double damage,
        double measuredFromAge,
        @Nullable Scatter scatter,
        @Nullable Map<LocalDate, Double> damageAtFindings) {
      return new OnSection(
          measured,
          mean,
          damage,
          Figures.exact(yearly.row(Cell.DAMAGE, index)),
          Figures.rough(yearly.row(Cell.CYCLES, index)),
          true,
          measuredFromAge,
          scatter,
          damageAtFindings);
    }

    public double annualDamage() {
      return sum(annualDamageByBin);
    }
  }

  /** Half the width of the yearly damage's interval, as a share of that damage. */
  public record Scatter(double halfWidth, double halfWidthAfterOneMoreMonth) {
    static final Scatter NONE = new Scatter(0, 0);
  }

  static FatigueDemand of(Tally yearly, List<OnSection> sections) {
    return new FatigueDemand(
        Figures.exact(yearly.row(Cell.VEHICLES_BY_WEIGHT, 0)), sections, MeasuredLoads.NONE);
  }

  public double vehiclesPerYear() {
    return sum(vehiclesPerYearByBin);
  }

  private static double sum(List<Double> values) {
    double sum = 0;
    for (int i = 0; i < values.size(); i++) {
      sum += values.get(i);
    }
    return sum;
  }
}
