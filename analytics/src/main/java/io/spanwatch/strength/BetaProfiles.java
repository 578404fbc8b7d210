package io.spanwatch.strength;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import org.jspecify.annotations.Nullable;

/**
 * A limit state's index in each year. The latest are remembered by their inputs, which change about
 * once a day, while a bridge is assessed about once a second.
 */
public final class BetaProfiles {

  private static final Cache<Inputs, double[]> SOLVED = Caches.ofSize(20_000);

  private BetaProfiles() {}

  /**
   * From year 1 to {@code years}, under the design load where there is no fit.
   *
   * @param growth the yearly growth in the number of vehicles after {@code currentYear}
   */
  public static double[] of(
      StrengthCheck check,
      OverloadSettings settings,
      @Nullable YearlyMaximum fit,
      int years,
      int currentYear,
      double growth) {
    boolean grows = fit != null && growth != 0;
    Inputs inputs =
        new Inputs(check, settings, fit, years, grows ? currentYear : 0, grows ? growth : 0);

    return SOLVED.get(inputs, Inputs::solve).clone();
  }

  private record Inputs(
      StrengthCheck check,
      OverloadSettings settings,
      @Nullable YearlyMaximum fit,
      int years,
      int currentYear,
      double growth) {

    double[] solve() {
      boolean steady = growth == 0 && check.degradation().equals(Degradation.NONE);
      double[] betas = new double[years];
      YearlyMaximum.Steps load = fit == null ? null : fit.steps();
      for (int year = 1; year <= years; year++) {
        betas[year - 1] = steady && year > 1 ? betas[0] : beta(load, year);
      }
      return betas;
    }

    private double beta(YearlyMaximum.@Nullable Steps load, int year) {
      double volume = Math.pow(1 + growth, Math.max(0, year - currentYear));
      return load == null
          ? check.designBeta(settings, year)
          : check.measuredBeta(settings, load, year, volume);
    }
  }
}
