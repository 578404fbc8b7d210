package io.spanwatch.fatigue;

import io.spanwatch.checks.Require;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The probability that Miner's sum has passed the critical damage (Sacconi et al. 2021, Eq. 4).
 *
 * <p>The sum is normal about its computed value, and the critical damage is lognormal with a mean
 * of 1. The integral is taken in logarithms, so it keeps its relative accuracy down to 1e-300. A
 * forecast needs thousands of values, so they are interpolated from a table that fills as it is
 * used. Instances are safe to share between threads.
 */
public final class FailureProbability {
  private static final double LEAST_LOG_DAMAGE = -40;
  private static final double MOST_LOG_DAMAGE = 12;
  private static final double LOG_OF_UNDERFLOW = -740;
  private static final double SQRT_2 = Math.sqrt(2);
  private static final int MOST_TABLES = 64;
  private static final Map<List<Double>, FailureProbability> TABLES = new ConcurrentHashMap<>();

  private final double damageCov;
  private final double logMean;
  private final double logSd;
  private final double tableStep;

  /** ln P at even steps of ln D. Threads that race to fill an entry write the same value. */
  private final double[] table;

  private FailureProbability(double damageCov, double criticalDamageCov) {
    this.damageCov = damageCov;
    this.logSd = Math.sqrt(Math.log1p(criticalDamageCov * criticalDamageCov));
    this.logMean = -logSd * logSd / 2;
    this.tableStep = Math.min(0.04, Math.hypot(logSd, damageCov) / 10);
    this.table = new double[(int) ((MOST_LOG_DAMAGE - LEAST_LOG_DAMAGE) / tableStep)];
  }

  /**
   * The probability for two coefficients of variation.
   *
   * @param damageCov of Miner's sum: 0, or from 0.01 to 2
   * @param criticalDamageCov of the critical damage: from 0.01 to 2
   */
  public static FailureProbability of(double damageCov, double criticalDamageCov) {
    if (damageCov != 0) {
      Require.between("damage_cov", damageCov, 0.01, 2);
    }
    Require.between("critical_damage_cov", criticalDamageCov, 0.01, 2);
    if (TABLES.size() > MOST_TABLES) {
      TABLES.clear();
    }
    return TABLES.computeIfAbsent(
        List.of(damageCov, criticalDamageCov),
        covs -> new FailureProbability(damageCov, criticalDamageCov));
  }

  /** P at a mean damage, to about six digits. */
  public double at(double damage) {
    if (Require.nonNegative("damage", damage) == 0) {
      return 0;
    }
    double logDamage = Math.log(damage);
    double place = (logDamage - LEAST_LOG_DAMAGE) / tableStep;
    int node = (int) place;
    if (node < 1 || node + 2 >= table.length) {
      return Math.exp(logProbability(logDamage));
    }
    if (entry(node) < LOG_OF_UNDERFLOW) {
      return 0;
    }
    double t = place - node;
    double outer = t * (t - 1) * ((t + 1) * entry(node + 2) - (t - 2) * entry(node - 1)) / 6;
    double inner = (t + 1) * (t - 2) * ((t - 1) * entry(node) - t * entry(node + 1)) / 2;
    return Math.min(1, Math.exp(outer + inner));
  }

  private double entry(int node) {
    if (table[node] == 0) {
      table[node] =
          Math.min(-Double.MIN_NORMAL, logProbability(LEAST_LOG_DAMAGE + node * tableStep));
    }
    return table[node];
  }

  /**
   * Integrates, over the critical damage's standard normal variable y, its density times the chance
   * that the sum is larger. The logarithm of that is concave, so the trapezoidal rule can walk down
   * from its one peak.
   */
  private double logProbability(double logDamage) {
    if (damageCov == 0) {
      return logNormalTail((logMean - logDamage) / logSd);
    }
    DoubleUnaryOperator criticalOverSum = y -> Math.exp(logMean + logSd * y - logDamage);
    DoubleUnaryOperator logIntegrand =
        y -> logNormalTail((criticalOverSum.applyAsDouble(y) - 1) / damageCov) - y * y / 2;
    double peak = peakOf(logIntegrand);
    double logPeak = logIntegrand.applyAsDouble(peak);
    if (logPeak < 2 * LOG_OF_UNDERFLOW) {
      return logPeak;
    }
    double ratio = Math.max(1 + 3 * damageCov, criticalOverSum.applyAsDouble(peak));
    double step = 0.5 / Math.hypot(1, logSd * ratio / damageCov);
    double sum = 1;
    for (int direction = -1; direction <= 1; direction += 2) {
      double term = 1;
      for (int i = 1; term > 1e-13; i++) {
        term = Math.exp(logIntegrand.applyAsDouble(peak + direction * i * step) - logPeak);
        sum += term;
      }
    }
    return logPeak + Math.log(sum * step / Math.sqrt(2 * Math.PI));
  }

  private static double peakOf(DoubleUnaryOperator concave) {
    double low = -60;
    double high = 0;
    while (high - low > 1e-3) {
      double middle = (low + high) / 2;
      if (concave.applyAsDouble(middle + 1e-4) > concave.applyAsDouble(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** ln (1 - Phi(z)). */
  private static double logNormalTail(double z) {
    return z < 0
        ? Math.log1p(-Erfc.value(-z / SQRT_2) / 2)
        : Math.log(Erfcx.value(z / SQRT_2) / 2) - z * z / 2;
  }
}
