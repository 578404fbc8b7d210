package io.spanwatch.strength;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The distribution of a year's largest static load effect: F(x) = exp(-Λ(x)), where Λ is how often
 * a year x is exceeded. The rates of a fit's kinds add up, which multiplies their distributions.
 *
 * @param fits to different choices of days. Λ is the largest that any gives, so that a day which
 *     only some of them hold can make the load heavier, and never lighter.
 */
public record YearlyMaximum(List<List<LoadKind>> fits, double largestSeen) {
  private static final int STEPS = 160;

  /** Effects that are exceeded more often than this a year are never the year's largest. */
  private static final double MOST_OFTEN = 30;

  private static final double LEAST_OFTEN = 1e-14;

  /** Each choice of days must hold an effect above 0. */
  public static YearlyMaximum fit(List<DailyMaxima> choices) {
    return new YearlyMaximum(
        choices.stream().map(MixtureFit::of).distinct().toList(),
        choices.stream().mapToDouble(DailyMaxima::largest).max().orElseThrow());
  }

  /** For a record too short to fit: its largest effect, at the rate seen. */
  public static YearlyMaximum ofOne(double effect, double years) {
    return new YearlyMaximum(List.of(List.of(exceptional(effect, years))), effect);
  }

  /**
   * With an effect from outside the fitted days as a kind of its own, if it contradicts the fit.
   *
   * @param years all monitored time
   */
  public YearlyMaximum allowingFor(double effect, double years) {
    if (effect <= largestSeen
        || years * exceedancesPerYear(effect) >= MixtureFit.CONTRADICTED_BELOW) {
      return this;
    }
    LoadKind kind = exceptional(effect, years);
    return new YearlyMaximum(
        fits.stream().map(fit -> Stream.concat(fit.stream(), Stream.of(kind)).toList()).toList(),
        effect);
  }

  public double exceedancesPerYear(double effect) {
    double most = 0;
    for (List<LoadKind> fit : fits) {
      most = Math.max(most, rate(fit, effect));
    }
    return most;
  }

  /** The effect that is exceeded so often a year. */
  public double effectExceeded(double perYear) {
    double low = largestSeen / 100;
    double high = largestSeen * 100;
    for (int halving = 0; halving < 24; halving++) {
      double middle = Math.sqrt(low * high);
      if (exceedancesPerYear(middle) > perYear) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The kinds of the fit that is heaviest at the effect of a hundred years. */
  public List<LoadKind> kinds() {
    double effect = effectExceeded(0.01);
    return Collections.max(fits, Comparator.comparingDouble(fit -> rate(fit, effect)));
  }

  /** The distribution in steps of equal ratio. */
  public Steps steps() {
    double least = effectExceeded(MOST_OFTEN);
    double ratio = effectExceeded(LEAST_OFTEN) / least;
    double[] effects = new double[STEPS];
    double[] rates = new double[STEPS];
    for (int step = 0; step < STEPS; step++) {
      effects[step] = least * Math.pow(ratio, (step + 0.5) / STEPS);
      rates[step] = exceedancesPerYear(least * Math.pow(ratio, (step + 1.0) / STEPS));
    }
    return new Steps(effects, rates);
  }

  /**
   * The distribution in a form that is quick to sum over.
   *
   * @param effects at the middle of each step
   * @param rates Λ at the upper end of each step
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Steps(double[] effects, double[] rates) {
    /** The mean of a function of the yearly maximum, under so many times today's traffic. */
    public double meanOf(DoubleUnaryOperator function, double volume) {
      double sum = 0;
      double above = 1;
      for (int step = 0; step < effects.length; step++) {
        double next = step == effects.length - 1 ? 0 : -Math.expm1(-volume * rates[step]);
        sum += (above - next) * function.applyAsDouble(effects[step]);
        above = next;
      }
      return sum;
    }

    public double mean() {
      return meanOf(effect -> effect, 1);
    }

    public double sd() {
      double mean = mean();
      return Math.sqrt(meanOf(effect -> (effect - mean) * (effect - mean), 1));
    }
  }

  private static double rate(List<LoadKind> fit, double effect) {
    double sum = 0;
    for (LoadKind kind : fit) {
      sum += kind.exceedancesPerYear(effect);
    }
    return sum;
  }

  private static LoadKind exceptional(double effect, double years) {
    return LoadKind.ofFew(LoadKind.Name.EXCEPTIONAL, new double[] {effect}, years);
  }
}
