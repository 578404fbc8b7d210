package io.spanwatch.strength;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Daily maxima beside their fit, on Gumbel paper.
 *
 * @param seen the twenty largest days, and ever fewer of the others
 * @param fitted from the effect of a day to that of a thousand years
 * @param oneYear the reduced variate of a year
 */
public record ProbabilityPaper(List<Point> seen, List<Point> fitted, float oneYear) {
  private static final int ALL_OF_THE_LARGEST = 20;
  private static final int CURVE_STEPS = 40;

  /**
   * One place on the paper.
   *
   * @param reducedVariate -ln(-ln F), where F is the chance that a day stays below the effect
   */
  public record Point(float effect, float reducedVariate) {}

  public static ProbabilityPaper of(DailyMaxima days, YearlyMaximum fit) {
    double[] rising = days.effects().sorted().toArray();
    List<Point> seen = new ArrayList<>();
    for (int rank = 0; rank < rising.length; rank += 1 + rank / ALL_OF_THE_LARGEST) {
      seen.add(
          point(
              rising[rising.length - 1 - rank],
              DailyMaxima.exceedancesPerDay(rank, rising.length)));
    }
    double daysPerYear = rising.length / days.years();
    double from = fit.effectExceeded(daysPerYear / 2);
    double to = fit.effectExceeded(0.001);
    List<Point> fitted =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .mapToDouble(step -> from + (to - from) * step / CURVE_STEPS)
            .mapToObj(effect -> point(effect, fit.exceedancesPerYear(effect) / daysPerYear))
            .toList();
    return new ProbabilityPaper(List.copyOf(seen), fitted, (float) Math.log(daysPerYear));
  }

  private static Point point(double effect, double exceedancesPerDay) {
    return new Point((float) effect, Math.round(-1e3 * Math.log(exceedancesPerDay)) / 1e3f);
  }
}
