package io.spanwatch.assessment;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import java.util.Arrays;
import java.util.List;

/** What traffic has done to each section so far, and what it does in a year. */
public record FatigueDemand(
    List<Double> vehiclesPerYearByBin, List<OnSection> sections, Peaks peaks) {
  /**
   * One section's part.
   *
   * @param meanAnnualDamage over all monitored time
   * @param damage today's
   * @param annualDamageByBin over the latest year, by the weight bin that caused it
   * @param cyclesPerYearByClass over the latest year, by {@code StressClasses}
   * @param byWeight false where a gauge gave the damage, which then has one bin
   */
  public record OnSection(
      double measuredDamage,
      double meanAnnualDamage,
      double damage,
      List<Double> annualDamageByBin,
      List<Float> cyclesPerYearByClass,
      boolean byWeight) {
    static OnSection of(Tally yearly, int index, double measured, double mean, double damage) {
      return new OnSection(
          measured,
          mean,
          damage,
          boxed(yearly.row(Cell.DAMAGE, index)),
          Arrays.stream(yearly.row(Cell.CYCLES, index)).mapToObj(n -> (float) n).toList(),
          true);
    }

    public double annualDamage() {
      return sum(annualDamageByBin);
    }
  }

  static FatigueDemand of(Tally yearly, List<OnSection> sections, Peaks peaks) {
    return new FatigueDemand(boxed(yearly.row(Cell.VEHICLES_BY_WEIGHT, 0)), sections, peaks);
  }

  public double vehiclesPerYear() {
    return sum(vehiclesPerYearByBin);
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static double sum(List<Double> values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
