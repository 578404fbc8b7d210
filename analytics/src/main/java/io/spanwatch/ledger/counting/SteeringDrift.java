package io.spanwatch.ledger.counting;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.loads.Axles;
import org.jspecify.annotations.Nullable;

/**
 * How far a lane's scale has moved. The steering axle of an articulated truck hardly feels its
 * cargo, so the mean of the latest 1,500 is set against that of the lane's first 2,000. Both are
 * widened to whole hours.
 *
 * @param shift the recent mean over the baseline's, less 1
 * @param standardError of the shift
 */
public record SteeringDrift(
    long baselineTrucks,
    double baselineKn,
    long recentTrucks,
    double recentKn,
    double shift,
    double standardError) {
  public static final int RECENT_TRUCKS = 1_500;
  public static final int BASELINE_TRUCKS = 2_000;
  private static final int LEAST_BASELINE_TRUCKS = 300;
  private static final int COUNT = 0;
  private static final int SUM = 1;
  private static final int SUM_OF_SQUARES = 2;

  /** Follows five- and six-axle vehicles with a tractor's wheelbase and a trailer behind it. */
  static void follow(int lane, Axles axles, TallyBuilder tally) {
    if ((axles.count() == 5 || axles.count() == 6)
        && axles.spacingM(0) >= 2.4
        && Math.max(axles.spacingM(1), axles.spacingM(2)) >= 3) {
      double loadKn = axles.loadKn(0);
      tally.add(Cell.STEERING, lane, COUNT, 1);
      tally.add(Cell.STEERING, lane, SUM, loadKn);
      tally.add(Cell.STEERING, lane, SUM_OF_SQUARES, loadKn * loadKn);
    }
  }

  /** Null until the lane has seen enough trucks. */
  public static @Nullable SteeringDrift of(Ledger traffic, int lane, int toHour) {
    Ledger.Measure trucks = trucksIn(lane);
    int recentFrom = recentFrom(traffic, lane, toHour);
    double earlier = trucks.of(traffic.before(recentFrom), 0);
    if (earlier < LEAST_BASELINE_TRUCKS) {
      return null;
    }
    int baselineLast =
        traffic
            .reachBack(recentFrom, trucks, Math.max(1, earlier - BASELINE_TRUCKS + 1))
            .orElseThrow();
    return between(
        Mean.of(traffic.before(baselineLast + 1), lane),
        Mean.of(traffic.between(recentFrom, toHour), lane));
  }

  /** The first hour of the latest trucks. */
  public static int recentFrom(Ledger traffic, int lane, int toHour) {
    return traffic.reachBack(toHour, trucksIn(lane), RECENT_TRUCKS).orElse(Ledger.FIRST_HOUR);
  }

  private static Ledger.Measure trucksIn(int lane) {
    return (tally, width) -> tally.get(Cell.STEERING, lane, COUNT);
  }

  public static SteeringDrift between(Mean baseline, Mean recent) {
    return new SteeringDrift(
        baseline.count,
        baseline.valueKn,
        recent.count,
        recent.valueKn,
        recent.valueKn / baseline.valueKn - 1,
        Math.hypot(baseline.errorKn, recent.errorKn) / baseline.valueKn);
  }

  /** A shift counts from this share, or from four standard errors if that is more. */
  public double threshold(double share) {
    return Math.max(share, 4 * standardError);
  }

  /** Whether the shift, up or down, counts. */
  public boolean reaches(double share) {
    return Math.abs(shift) >= threshold(share);
  }

  /** The mean steering axle of the articulated trucks in a tally, with its standard error. */
  public record Mean(long count, double valueKn, double errorKn) {
    public static Mean of(Tally tally, int lane) {
      double count = tally.get(Cell.STEERING, lane, COUNT);
      double mean = tally.get(Cell.STEERING, lane, SUM) / count;
      double variance = tally.get(Cell.STEERING, lane, SUM_OF_SQUARES) / count - mean * mean;
      return new Mean((long) count, mean, Math.sqrt(Math.max(0, variance) / count));
    }
  }
}
