package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.loads.Axles;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.QualityLimits;

/** Tells a possible vehicle from an impossible one, in the same way for every format. */
public final class RejectRules {
  /** Keeps a value that is on a limit from passing it through a change of unit. */
  private static final double ROUNDING = 1e-9;

  private RejectRules() {}

  public static Axles axlesOf(Draft row, QualityLimits limits) {
    int count = row.slots;
    while (count > 0
        && isUnused(row.loadsKn[count - 1])
        && (count == 1 || isUnused(row.spacingsM[count - 2]))) {
      count--;
    }
    if (row.statedAxles != Draft.NOT_GIVEN && row.statedAxles != count) {
      throw new RowFault(
          Reason.AXLE_COUNT,
          Words.count(row.statedAxles, "axle")
              + " declared, "
              + Words.count(count, "weight")
              + " given");
    }
    if (count < 2 || count > limits.rejectAboveAxles()) {
      throw new RowFault(
          Reason.AXLE_COUNT,
          Words.count(count, "axle") + "; expected 2 to " + limits.rejectAboveAxles());
    }
    if (count == row.slots && !isUnused(row.spacingsM[count - 1])) {
      throw new RowFault(
          Reason.AXLE_LOAD, "axle " + (count + 1) + " has no load, though it has a spacing");
    }
    double grossKn = 0;
    for (int axle = 0; axle < count; axle++) {
      grossKn += row.loadsKn[axle];
      if (!isWithin(row.loadsKn[axle], limits.rejectAxleAboveKn())) {
        throw beyond(
            Reason.AXLE_LOAD,
            "the load of axle " + (axle + 1),
            row.loadsKn[axle],
            limits.rejectAxleAboveKn(),
            " kN");
      }
      if (axle > 0 && !isWithin(row.spacingsM[axle - 1], limits.rejectSpacingAboveM())) {
        throw beyond(
            Reason.AXLE_SPACING,
            "spacing " + axle,
            row.spacingsM[axle - 1],
            limits.rejectSpacingAboveM(),
            " m");
      }
    }
    double statedKn = row.statedGrossKn;
    if (statedKn > 0
        && Math.abs(grossKn - statedKn) > limits.rejectGrossMismatchShare() * statedKn + ROUNDING) {
      throw new RowFault(
          Reason.GROSS_WEIGHT,
          "the axles add up to "
              + rounded(grossKn)
              + " kN, more than "
              + rounded(100 * limits.rejectGrossMismatchShare())
              + " % off the gross weight of "
              + rounded(statedKn)
              + " kN");
    }
    return Axles.of(row.loadsKn, row.spacingsM, count);
  }

  private static boolean isUnused(double value) {
    return value == 0 || Double.isNaN(value);
  }

  private static boolean isWithin(double value, double limit) {
    return value > 0 && value <= Math.min(limit + ROUNDING, Axles.LARGEST_VALUE);
  }

  private static RowFault beyond(
      Reason reason, String what, double value, double limit, String unit) {
    return new RowFault(
        reason,
        Double.isNaN(value)
            ? what + " is missing"
            : what
                + " is "
                + rounded(value)
                + unit
                + "; expected above 0 and at most "
                + rounded(limit)
                + unit);
  }

  private static String rounded(double value) {
    return Numbers.plain(Math.rint(value * 100) / 100);
  }
}
