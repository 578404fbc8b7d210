package io.spanwatch.assessment;

import java.time.LocalDate;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One section's fatigue.
 *
 * @param measuredDamage Miner's sum over all the vehicles seen
 * @param annualDamage per monitored year, over the latest year of monitored time
 * @param annualDamageInterval from the scatter between days; null with one day, or from a gauge
 * @param damage today's: since the opening or the last repair, with unmonitored time filled in
 * @param probability of failure, from the whole of today's damage and the inspections since the
 *     last repair
 * @param probabilityBinned from each weight bin's damage alone, averaged by the bins' frequency
 * @param repairDue whether the probability that drives repairs has reached the threshold today
 * @param nextRepairYear counted from the opening; null if none falls within the forecast
 * @param nextRepairRange null where there is no interval
 * @param inspected null where no inspection with a result has followed the last repair
 * @param nextInspectionYear counted from the opening; null where none is worth its price
 * @param inspectionSaving by how much that inspection would lower the expected remaining cost
 */
public record SectionResult(
    String id,
    double xM,
    RestsOn restsOn,
    double measuredDamage,
    double annualDamage,
    @Nullable Interval annualDamageInterval,
    double damage,
    double probability,
    double probabilityBinned,
    boolean repairDue,
    @Nullable Integer nextRepairYear,
    @Nullable Integer nextRepairCalendarYear,
    @Nullable RepairYears nextRepairRange,
    @Nullable LocalDate lastRepair,
    double probabilityUninspected,
    @Nullable Inspected inspected,
    @Nullable Integer nextInspectionYear,
    @Nullable Integer nextInspectionCalendarYear,
    @Nullable String nextInspectionMethod,
    @Nullable Double inspectionSaving) {

  public static final Comparator<SectionResult> WORST_FIRST =
      Comparator.comparingDouble(SectionResult::probability)
          .thenComparingDouble(SectionResult::damage)
          .thenComparingDouble(SectionResult::annualDamage)
          .reversed();

  /** Whether a crack has been found here, and not yet repaired. */
  public boolean hasCrack() {
    return inspected != null && inspected.cracked();
  }
}
