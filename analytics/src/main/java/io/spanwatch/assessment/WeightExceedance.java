package io.spanwatch.assessment;

import java.util.ArrayList;
import java.util.List;

/** How many vehicles a year have at least this gross weight. */
public record WeightExceedance(double gvwKn, double annualExceedances) {
  /** From 0 to the first edge of a bin that no vehicle reaches. */
  static List<WeightExceedance> curve(List<Double> vehiclesPerYearByBin, double binKn) {
    List<WeightExceedance> curve = new ArrayList<>();
    double atLeast = 0;
    for (int bin = vehiclesPerYearByBin.size(); bin >= 0; bin--) {
      atLeast += bin < vehiclesPerYearByBin.size() ? vehiclesPerYearByBin.get(bin) : 0;
      curve.add(0, new WeightExceedance(bin * binKn, atLeast));
    }
    return curve;
  }
}
