package io.spanwatch.assessment;

import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.ProbabilityPaper;
import io.spanwatch.strength.YearlyMaximum;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The yearly maxima that the measured traffic gives a bridge's strength checks.
 *
 * @param days the latest UTC days on which a site was well monitored and no lane was unsound, up to
 *     a year of them
 * @param daysLeftOut the other days among them, which can only make a fit heavier
 * @param missingDaysBySite on how many of the fitted days a site's traffic is missing
 * @param loads one for each check; none without records
 */
public record MeasuredLoads(
    int days, int daysLeftOut, Map<String, Integer> missingDaysBySite, List<Load> loads) {
  static final MeasuredLoads NONE = new MeasuredLoads(0, 0, Map.of(), List.of());

  /**
   * The measured load on one limit state.
   *
   * @param maximum null where no vehicle has loaded it
   * @param enough false while the design load stands in, so that this can only lower the index
   * @param gaugeFactor by which a gauge has corrected the effects
   * @param explanation null for all but the weakest limit states
   */
  public record Load(
      @Nullable YearlyMaximum maximum,
      boolean enough,
      @Nullable Double gaugeFactor,
      @Nullable Explanation explanation) {
    static final Load NONE = new Load(null, false, null, null);
  }

  /**
   * What lies behind a yearly maximum.
   *
   * @param events the largest of the worst days, the worst first
   * @param withoutWorst the fit without the hour of the first of them
   */
  public record Explanation(
      List<LoadEvent> events,
      @Nullable YearlyMaximum withoutWorst,
      @Nullable ProbabilityPaper paper) {}

  Load of(int check) {
    return loads.isEmpty() ? Load.NONE : loads.get(check);
  }
}
