package io.spanwatch.bridge;

import io.spanwatch.checks.Require;
import io.spanwatch.fatigue.FailureProbability;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.inspection.InspectionMethod;
import java.util.List;

/** The {@code fatigue} block of a bridge file. */
public record FatigueSettings(
    double dynamicFactor,
    double damageCov,
    double criticalDamageCov,
    double gvwBinKn,
    double repairProbability,
    double minMonitoredHours,
    double trafficGrowthPerYear,
    CostProbability costProbability,
    FailureCharge failureCharge,
    double pastGrowthPerYear,
    TrafficEstimate trafficEstimate,
    List<InspectionMethod> inspectionMethods) {
  /** The probability that drives repairs and the cost of failure. */
  public enum CostProbability {
    /** From Miner's sum over all weight bins. */
    WHOLE,
    /** From each bin's damage alone, averaged by frequency, as Sacconi et al. (2021) print it. */
    BINNED
  }

  /** What a year is charged for the risk of failure. */
  public enum FailureCharge {
    /** The probability reached by the year's end, as in Sacconi et al. (2021). */
    CUMULATIVE,
    /** The probability gained during the year. */
    INCREASE
  }

  /** How yearly rates follow from the records. */
  public enum TrafficEstimate {
    /** Lane by lane over sound time, with each weekday weighing a seventh. */
    CORRECTED,
    /** All that was recorded, over all monitored time. */
    AS_RECORDED
  }

  public static final FatigueSettings DEFAULT =
      new FatigueSettings(
          1,
          0.25,
          0.30,
          50,
          0.01,
          168,
          0,
          CostProbability.WHOLE,
          FailureCharge.CUMULATIVE,
          0,
          TrafficEstimate.CORRECTED,
          InspectionMethod.STANDARD);

  public FatigueSettings {
    FailureProbability.of(damageCov, criticalDamageCov);
    Require.between("repair_probability", repairProbability, 1e-12, 1);
    Require.between("traffic_growth_per_year", trafficGrowthPerYear, -0.2, 0.2);
    Require.between("past_growth_per_year", pastGrowthPerYear, -0.05, 0.2);
  }

  public FailureProbability probability() {
    return FailureProbability.of(damageCov, criticalDamageCov);
  }

  public CrackModel crackModel(double criticalDepthMm) {
    return new CrackModel(probability(), criticalDepthMm, inspectionMethods, repairProbability);
  }

  public boolean callsForRepair(double probability) {
    return probability >= repairProbability;
  }

  /** The traffic of the coming years, in years of today's: the integral of (1 + g)^s. */
  public double trafficYears(double years) {
    return integral(trafficGrowthPerYear, years);
  }

  /**
   * The traffic between two ages, in years at the mean measured rate. That rate holds from the age
   * at which measuring began, and t years earlier it was (1 + g)^-t of that.
   */
  public double pastTrafficYears(double fromAge, double toAge, double measuredFromAge) {
    return sinceMeasuring(toAge - measuredFromAge) - sinceMeasuring(fromAge - measuredFromAge);
  }

  public boolean correctsRecords() {
    return trafficEstimate == TrafficEstimate.CORRECTED;
  }

  /** The k for which a gross weight lies in [k w, (k + 1) w). */
  public int weightBin(double grossKn) {
    return (int) (grossKn / gvwBinKn + 1e-9);
  }

  private double sinceMeasuring(double years) {
    return years < 0 ? integral(pastGrowthPerYear, years) : years;
  }

  private static double integral(double growthPerYear, double years) {
    double rate = Math.log1p(growthPerYear);
    return rate == 0 ? years : Math.expm1(rate * years) / rate;
  }
}
