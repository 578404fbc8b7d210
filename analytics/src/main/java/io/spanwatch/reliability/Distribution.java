package io.spanwatch.reliability;

import io.spanwatch.checks.Require;
import io.spanwatch.text.Numbers;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** The distribution of one random variable. A deviation of 0 makes it a constant. */
public sealed interface Distribution {
  /** The value that is as likely to be exceeded as z is by a standard normal variable. */
  double fromStandard(double z);

  double mean();

  double sd();

  /** A normal variable whose deviation is {@code cov} times the size of its mean. */
  static Normal normalWithCov(double mean, double cov) {
    return new Normal(mean, Math.abs(mean) * Require.nonNegative("cov", cov));
  }

  /** The Gaussian distribution. */
  record Normal(double mean, double sd) implements Distribution {
    public Normal {
      Require.finite("mean", mean);
      Require.nonNegative("sd", sd);
    }

    @Override
    public double fromStandard(double z) {
      return mean + sd * z;
    }
  }

  /** Held by its median and by the deviation of its logarithm. */
  record Lognormal(double median, double logSd) implements Distribution {
    public Lognormal {
      Require.positive("median", median);
      Require.nonNegative("the deviation of the logarithm", logSd);
    }

    /** From the moments of the variable itself, not of its logarithm. */
    public static Lognormal withMoments(double mean, double sd) {
      double cov = Require.nonNegative("sd", sd) / Require.positive("a lognormal mean", mean);
      return new Lognormal(mean / Math.hypot(1, cov), Math.sqrt(Math.log1p(cov * cov)));
    }

    @Override
    public double fromStandard(double z) {
      return median * Math.exp(logSd * z);
    }

    @Override
    public double mean() {
      return median * Math.exp(logSd * logSd / 2);
    }

    @Override
    public double sd() {
      return mean() * Math.sqrt(Math.expm1(logSd * logSd));
    }
  }

  /** Largest values: F(x) = exp(-exp(-(x - mode) / scale)). */
  record Gumbel(double mode, double scale) implements Distribution {
    /** The Euler-Mascheroni constant. */
    public static final double EULER = 0.5772156649015329;

    private static final double SD_PER_SCALE = Math.PI / Math.sqrt(6);

    public Gumbel {
      Require.finite("mode", mode);
      Require.nonNegative("scale", scale);
    }

    public static Gumbel withMoments(double mean, double sd) {
      double scale = Require.nonNegative("sd", sd) / SD_PER_SCALE;
      return new Gumbel(Require.finite("mean", mean) - EULER * scale, scale);
    }

    /** The largest of this many independent values. */
    public Gumbel largestOf(double count) {
      return new Gumbel(mode + scale * Math.log(count), scale);
    }

    @Override
    public double fromStandard(double z) {
      // Past z = 9, -ln Φ(z) and Φ(-z) are the same double, and only the second has a logarithm.
      return mode
          - scale * (z > 9 ? StandardNormal.logCdf(-z) : Math.log(-StandardNormal.logCdf(z)));
    }

    @Override
    public double mean() {
      return mode + EULER * scale;
    }

    @Override
    public double sd() {
      return scale * SD_PER_SCALE;
    }
  }

  /** Equally likely anywhere between two bounds. */
  record Uniform(double min, double max) implements Distribution {
    public Uniform {
      Require.that(
          Require.finite("min", min) <= Require.finite("max", max), "min must not be above max");
    }

    public static Uniform withMoments(double mean, double sd) {
      double half = Math.sqrt(3) * Require.nonNegative("sd", sd);
      return new Uniform(mean - half, mean + half);
    }

    @Override
    public double fromStandard(double z) {
      double inset = (max - min) * StandardNormal.cdf(-Math.abs(z));
      return z < 0 ? min + inset : max - inset;
    }

    @Override
    public double mean() {
      return (min + max) / 2;
    }

    @Override
    public double sd() {
      return (max - min) / Math.sqrt(12);
    }
  }

  /** A density that rises in a straight line to its mode, and falls in one. */
  record Triangular(double min, double mode, double max) implements Distribution {
    public Triangular {
      Require.that(
          Require.finite("min", min) <= mode && mode <= Require.finite("max", max),
          "min, mode and max must be in rising order");
    }

    /** The symmetric one. */
    public static Triangular withMoments(double mean, double sd) {
      double half = Math.sqrt(6) * Require.nonNegative("sd", sd);
      return new Triangular(mean - half, mean, mean + half);
    }

    @Override
    public double fromStandard(double z) {
      double width = max - min;
      double below = StandardNormal.cdf(z);
      if (mode > min && (below * width <= mode - min || mode == max)) {
        return min + Math.sqrt(below * width * (mode - min));
      }
      return max - Math.sqrt(StandardNormal.cdf(-z) * width * (max - mode));
    }

    @Override
    public double mean() {
      return (min + mode + max) / 3;
    }

    @Override
    public double sd() {
      double rise = mode - min;
      double fall = max - mode;
      return Math.sqrt((rise * rise + rise * fall + fall * fall) / 18);
    }
  }

  /** F(x) = 1 - exp(-(x - min) / sd). */
  record Exponential(double min, double sd) implements Distribution {
    public Exponential {
      Require.finite("min", min);
      Require.nonNegative("sd", sd);
    }

    @Override
    public double fromStandard(double z) {
      return min - sd * StandardNormal.logCdf(-z);
    }

    @Override
    public double mean() {
      return min + sd;
    }
  }

  /** Smallest values: F(x) = 1 - exp(-((x - min) / scale)^shape). */
  record Weibull(double min, double scale, double shape) implements Distribution {
    private static final double LEAST_SHAPE = 0.1;
    private static final double MOST_SHAPE = 1e6;

    public Weibull {
      Require.finite("min", min);
      Require.positive("scale", scale);
      Require.between("shape", shape, LEAST_SHAPE, MOST_SHAPE);
    }

    /** From the moments of the variable itself. With a deviation of 0 it is a constant. */
    public static Distribution withMoments(double min, double mean, double sd) {
      Require.that(mean > min, "the mean must be above " + Numbers.plain(min));
      if (Require.nonNegative("sd", sd) == 0) {
        return new Normal(mean, 0);
      }
      double cov =
          Require.between("a Weibull variable's sd / (mean - min)", sd / (mean - min), 1e-5, 100);
      double shape =
          Math.exp(
              new BrentSolver(1e-13)
                  .solve(
                      200,
                      log -> Math.log(cov(Math.exp(log)) / cov),
                      Math.log(LEAST_SHAPE),
                      Math.log(MOST_SHAPE)));
      return new Weibull(min, (mean - min) / Gamma.value(1 + 1 / shape), shape);
    }

    @Override
    public double fromStandard(double z) {
      return min + scale * Math.pow(-StandardNormal.logCdf(-z), 1 / shape);
    }

    @Override
    public double mean() {
      return min + scale * Gamma.value(1 + 1 / shape);
    }

    @Override
    public double sd() {
      return (mean() - min) * cov(shape);
    }

    private static double cov(double shape) {
      return Math.sqrt(
          Math.expm1(LogGamma.value(1 + 2 / shape) - 2 * LogGamma.value(1 + 1 / shape)));
    }
  }
}
