package io.spanwatch.fleet;

import io.spanwatch.quality.DataQuality;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to repair, strengthen and inspect in a fleet, and when. Costs and risks are present values
 * unless they are a year's.
 *
 * @param startsOn the plan's years run from this date, and each is named by the year it starts in
 * @param budget null where none was chosen; the programme then has the least cost plus risk
 * @param riskWithNoWork from fatigue, and from overload at the sections that have a strengthening,
 *     as are the risks of the programme and the front
 * @param bridges the highest risk first
 * @param front the programmes that no other beats on both cost and risk, cheapest first
 * @param firstRepairs where the programme and an assessment give different years, and why
 */
public record FleetPlan(
    LocalDate startsOn,
    int horizonYears,
    String currency,
    @Nullable Double budget,
    @Nullable Double yearlyBudget,
    double riskWithNoWork,
    double cost,
    double risk,
    List<RankedBridge> bridges,
    List<Point> front,
    List<Action> programme,
    List<FirstRepair> firstRepairs,
    List<String> warnings) {
  /**
   * A bridge with no work done.
   *
   * @param traffic measured, design or simulated
   * @param probability that its worst section has failed by the end of the first year
   * @param consequence of its dearest failure, with the users' costs where they are known
   * @param fatigueRisk from the chance that any section fails, taking them as independent
   * @param otherRisk what overload and other hazards add
   */
  public record RankedBridge(
      String id,
      String name,
      String traffic,
      boolean provisional,
      DataQuality.Status dataQuality,
      String worstSection,
      double probability,
      @Nullable Double userCostPerDay,
      @Nullable Double downtimeDays,
      double strandedTripsPerDay,
      double consequence,
      double fatigueRisk,
      double otherRisk,
      double risk) {}

  /** One programme of the front. */
  public record Point(double cost, double risk) {}

  /**
   * One repair, strengthening or inspection.
   *
   * @param cost for an inspection, its price and its reserve
   * @param riskRemovedPerCost null for a job that costs nothing
   * @param repairReserve the cost of a repair, times the chance that the inspection finds a crack
   * @param xM where the section is along the girder
   */
  public record Action(
      int year,
      String bridge,
      @Nullable String section,
      String action,
      String currency,
      double cost,
      double presentCost,
      double riskRemoved,
      @Nullable Double riskRemovedPerCost,
      @Nullable String method,
      @Nullable Double inspectionPrice,
      @Nullable Double repairReserve,
      String bridgeName,
      @Nullable Double xM,
      @Nullable String detail) {}
}
