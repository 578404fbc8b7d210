package io.spanwatch.ledger.counting;

import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * Finds the vehicles that came twice in different forms, as from two exports of one recorder: the
 * same lane, the same time to the coarser clock's step and the same axles to rounding, in two
 * deliveries or under two clocks. They are matched one to one, and the finer record counts.
 */
final class NearRepeats {
  /** Formats round loads to 100 kg and spacings to 0.1 m at the most. */
  private static final double LOAD_TOLERANCE_KN = 1;

  private static final double SPACING_TOLERANCE_M = 0.1;

  /** Steps to which loads are written: 1 kN, 100 kg, 100 lb, 0.1 kN and 10 kg. */
  private static final double[] LOAD_STEPS_KN = {1, 0.980665, 0.444822, 0.1, 0.0980665};

  /** A record, and the deliveries that brought it. */
  static final class Entry {
    final long digest;
    final List<String> deliveries = new ArrayList<>(1);
    final Vehicle vehicle;
    Instant lastReceived = Instant.MIN;

    Entry(Vehicle vehicle, long digest) {
      this.vehicle = vehicle;
      this.digest = digest;
    }
  }

  private NearRepeats() {}

  /**
   * One list for each real vehicle, with its finest record first. The order of the entries changes
   * nothing.
   *
   * @param sharingTime how many records of a vehicle's lane bear its time
   */
  static List<List<Entry>> match(Collection<Entry> entries, ToIntFunction<Vehicle> sharingTime) {
    List<Entry> finestFirst = new ArrayList<>(entries);
    finestFirst.sort(
        Comparator.comparingInt((Entry entry) -> entry.vehicle.timeResolutionMs())
            .thenComparingDouble(entry -> loadStepKn(entry.vehicle.axles()))
            .thenComparingLong(entry -> entry.digest));
    NavigableMap<Long, List<List<Entry>>> byTime = new TreeMap<>();
    for (Entry entry : finestFirst) {
      long timeMs = entry.vehicle.epochMs();
      int stepMs = entry.vehicle.timeResolutionMs();
      List<Entry> best = null;
      double least = Double.POSITIVE_INFINITY;
      // Under a stuck clock the time tells nothing, and there may be thousands to compare.
      if (!HourRecords.isStuck(entry.vehicle, sharingTime.applyAsInt(entry.vehicle))
          || stepMs > finestFirst.get(0).vehicle.timeResolutionMs()) {
        for (List<List<Entry>> atOneTime :
            byTime.subMap(timeMs - stepMs, timeMs + stepMs).values()) {
          for (List<Entry> same : atOneTime) {
            double misfit = misfit(same.get(0).vehicle, entry.vehicle, sharingTime);
            if (misfit < least && same.stream().allMatch(other -> cameApart(other, entry))) {
              least = misfit;
              best = same;
            }
          }
        }
      }
      if (best == null) {
        best = new ArrayList<>(1);
        byTime.computeIfAbsent(timeMs, unused -> new ArrayList<>(1)).add(best);
      }
      best.add(entry);
    }
    return byTime.values().stream().flatMap(List::stream).toList();
  }

  /** Whether two records are close enough that {@link #match} must decide. */
  static boolean mayMatch(Vehicle one, Vehicle other) {
    boolean inOrder = one.timeResolutionMs() <= other.timeResolutionMs();
    return Double.isFinite(misfit(inOrder ? one : other, inOrder ? other : one, any -> 0));
  }

  private static boolean cameApart(Entry one, Entry other) {
    return one.vehicle.timeResolutionMs() != other.vehicle.timeResolutionMs()
        || Collections.disjoint(one.deliveries, other.deliveries);
  }

  /** How far the axles differ, or infinity where the two cannot be one vehicle. */
  private static double misfit(Vehicle finer, Vehicle coarser, ToIntFunction<Vehicle> sharingTime) {
    int stepMs = coarser.timeResolutionMs();
    long laterMs = finer.epochMs() - coarser.epochMs();
    // The coarser clock may cut the time off, or round it.
    if (2 * laterMs < -stepMs
        || laterMs >= stepMs
        || finer.lane() != coarser.lane()
        || finer.axles().count() != coarser.axles().count()
        || (finer.direction() != coarser.direction()
            && Math.min(finer.direction(), coarser.direction()) != Vehicle.NO_DIRECTION)) {
      return Double.POSITIVE_INFINITY;
    }
    double loadKn = 0;
    double spacingM = 0;
    for (int axle = 0; axle < finer.axles().count(); axle++) {
      loadKn =
          Math.max(loadKn, Math.abs(finer.axles().loadKn(axle) - coarser.axles().loadKn(axle)));
      if (axle > 0) {
        spacingM =
            Math.max(
                spacingM,
                Math.abs(finer.axles().spacingM(axle - 1) - coarser.axles().spacingM(axle - 1)));
      }
    }
    boolean near = loadKn < LOAD_TOLERANCE_KN && spacingM < SPACING_TOLERANCE_M - 1e-4;
    if (near
        && finer.timeResolutionMs() == stepMs
        && (stepMs > 1_000 || sharingTime.applyAsInt(finer) > 2)) {
      // Like trucks share a coarse time by chance, so one record must be a rounding of the other.
      double finerKn = loadStepKn(finer.axles());
      double coarserKn = loadStepKn(coarser.axles());
      near =
          loadKn < Math.max(0.006, (finerKn + coarserKn) / 2 - 0.02)
              && (finerKn != coarserKn || spacingM < 0.006);
    }
    return near
        ? loadKn / LOAD_TOLERANCE_KN + spacingM / SPACING_TOLERANCE_M + Math.abs(laterMs) * 1e-12
        : Double.POSITIVE_INFINITY;
  }

  /** The largest usual step on which all loads lie, or 0. */
  private static double loadStepKn(Axles axles) {
    for (double stepKn : LOAD_STEPS_KN) {
      int axle = 0;
      while (axle < axles.count()
          && Math.abs(Math.IEEEremainder(axles.loadKn(axle), stepKn)) < 0.006) {
        axle++;
      }
      if (axle == axles.count()) {
        return stepKn;
      }
    }
    return 0;
  }
}
