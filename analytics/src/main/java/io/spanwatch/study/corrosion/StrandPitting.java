package io.spanwatch.study.corrosion;

import io.spanwatch.checks.Require;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import java.util.ArrayList;
import java.util.List;

/**
 * Chlorides diffuse through the cover, and then each wire of a seven-wire strand grows one pit. The
 * variables are those of Frangopol and Han's Table 4.
 */
public final class StrandPitting {
  /** At the surface, in kg/m³. */
  public static final Distribution SURFACE_CHLORIDE = Distribution.Lognormal.withMoments(3.5, 1.75);

  /** In mm² a year. */
  public static final Distribution DIFFUSION =
      Distribution.Lognormal.withMoments(122.68, 0.75 * 122.68);

  /** In μA/cm². */
  public static final Distribution CURRENT_DENSITY = new Distribution.Uniform(1, 2);

  private static final Distribution CRITICAL_CHLORIDE = new Distribution.Uniform(0.6, 1.2);
  private static final Distribution.Normal PITTING_FACTOR = Distribution.normalWithCov(3, 0.33);

  /** Faraday's law for iron, at 1 μA/cm². */
  private static final double MM_PER_YEAR = 0.0116;

  /** The place of the pitting factor among the sampled variables. */
  private static final int PITTING_VARIABLE = 2;

  private final double wireDiameterMm;
  private final List<Pit> plain;
  private final List<Pit> widened;
  private final double[] weights = QuasiRandom.weights(PITTING_VARIABLE);

  private record Pit(double startYears, double mmPerYear) {}

  public StrandPitting(
      double strandDiameterMm,
      double coverMm,
      Distribution surfaceChloride,
      Distribution diffusion,
      Distribution currentDensity) {
    wireDiameterMm = Require.positive("the strand's diameter in mm", strandDiameterMm) / 3;
    Distribution share = new Distribution.Uniform(0, 1);
    List<Distribution> variables =
        List.of(surfaceChloride, diffusion, share, currentDensity, CRITICAL_CHLORIDE);
    plain = pits(coverMm, QuasiRandom.of(variables));
    widened = pits(coverMm, QuasiRandom.widened(variables, PITTING_VARIABLE));
  }

  private static List<Pit> pits(double coverMm, double[][] x) {
    List<Pit> pits = new ArrayList<>();
    double cutOff = StandardNormal.cdf((1 - PITTING_FACTOR.mean()) / PITTING_FACTOR.sd());
    for (int i = 0; i < QuasiRandom.SAMPLES; i++) {
      double truncated = StandardNormal.quantile(cutOff + (1 - cutOff) * x[PITTING_VARIABLE][i]);
      pits.add(
          new Pit(
              initiationYears(coverMm, x[1][i], x[0][i], x[4][i]),
              MM_PER_YEAR * Math.max(0, x[3][i]) * PITTING_FACTOR.fromStandard(truncated)));
    }
    return pits;
  }

  /** When C0 erfc(cover / 2√(D t)) reaches the critical content (Fick's second law). */
  static double initiationYears(double coverMm, double diffusion, double surface, double critical) {
    if (critical >= surface || diffusion <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double z = StandardNormal.quantile(critical / surface / 2);
    return coverMm * coverMm / (2 * diffusion * z * z);
  }

  /** The share of a wire inside a circle of the pit's depth, centred on the wire's surface. */
  static double pittedShare(double depthOverDiameter) {
    double p = Math.min(1, depthOverDiameter);
    double lens = Math.asin(p) / 2 + p * p * Math.acos(p) - p * Math.sqrt(1 - p * p) / 2;
    return lens / (Math.PI / 4);
  }

  double strandAreaMm2() {
    return 7 * Math.PI * wireDiameterMm * wireDiameterMm / 4;
  }

  WeightedDamages weightedLostShares(int ageYears) {
    return new WeightedDamages(lostShares(ageYears, widened), weights);
  }

  double[] lostShares(int ageYears) {
    return lostShares(ageYears, plain);
  }

  private double[] lostShares(int ageYears, List<Pit> pits) {
    double[] shares = new double[pits.size()];
    for (int i = 0; i < shares.length; i++) {
      double years = ageYears - pits.get(i).startYears();
      shares[i] = years > 0 ? pittedShare(pits.get(i).mmPerYear() * years / wireDiameterMm) : 0;
    }
    return shares;
  }
}
