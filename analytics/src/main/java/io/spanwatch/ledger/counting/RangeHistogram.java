package io.spanwatch.ledger.counting;

import com.carrotsearch.hppc.DoubleArrayList;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Cycles in a tally, in a form that serves any S-N curve and any factor on the stress.
 *
 * <p>There are 32 classes to each doubling of the range. Each holds its count and the sums of the
 * third and the fifth powers of its unbinned ranges, and is split where the curve in force has a
 * knee or a cut-off. So Miner's sum under that curve is exact for the slopes 3 and 5, and within
 * 1e-5 for others. Under another curve, only the class that holds its cut-off is in doubt.
 *
 * <p>The terms of a class are floats of one size, so their sums are exact in any order.
 */
public final class RangeHistogram {
  /** A histogram takes this many rows of its cell. */
  public static final int ROWS = 3;

  private static final int SHIFT = 18;
  private static final int PER_DOUBLING = 32;
  private static final int PARTS = 4;
  private static final float LEAST = 0x1p-64f;
  private static final float MOST = 0x1.fp63f;
  private static final int FIRST = Float.floatToRawIntBits(LEAST) >> SHIFT;

  /** Float sums leave a class's mean this uncertain. */
  private static final double ROUNDING = 1 + 1e-6;

  /** Receives a class's cycles and the ranges that have their mean third and fifth power. */
  private interface Visitor {
    void visit(double cycles, double cubicMeanMpa, double quinticMeanMpa);
  }

  private final Cell cell;
  private final int firstRow;
  private final double mpaPerUnit;
  private final double gateMpa;
  private final SnCurve curve;
  private final double[] splits;
  private final double coarseBelow;

  /** Ranges are held in a unit of their own, and those under the gate are left out on reading. */
  public RangeHistogram(Cell cell, int firstRow, double mpaPerUnit, double gateMpa, SnCurve curve) {
    this.cell = cell;
    this.firstRow = firstRow;
    this.mpaPerUnit = mpaPerUnit;
    this.gateMpa = gateMpa;
    this.curve = curve;
    this.splits =
        DoubleStream.concat(
                Arrays.stream(curve.lowerEndsMpa()),
                DoubleStream.of(gateMpa, StressClasses.LEAST_MPA))
            .filter(mpa -> mpa > 0)
            .map(mpa -> mpa / mpaPerUnit * (1 - 1e-12))
            .distinct()
            .toArray();
    this.coarseBelow = StressClasses.LEAST_MPA / mpaPerUnit;
  }

  /** The cycles that vehicles cause at a section, with their stresses multiplied on reading. */
  public static RangeHistogram ofModel(int section, SnCurve curve, double factor) {
    return new RangeHistogram(Cell.MODEL_RANGES, ROWS * section, factor, 0, curve);
  }

  /** A negative count takes cycles away. Below 1 MPa, where noise lies, a class is a doubling. */
  public void add(double range, double count, TallyBuilder tally) {
    if (range < LEAST) {
      return;
    }
    int rangeClass = (Float.floatToRawIntBits(Math.min(MOST, (float) range)) >> SHIFT) - FIRST;
    rangeClass -= range < coarseBelow ? rangeClass % PER_DOUBLING : 0;
    int part = 0;
    for (double split : splits) {
      part += range >= split ? 1 : 0;
    }
    int column = PARTS * rangeClass + part % PARTS;
    double relative = range / lowerEdge(rangeClass);
    double cube = relative * relative * relative;
    tally.add(cell, firstRow, column, count);
    tally.add(cell, firstRow + 1, column, count * cube);
    tally.add(cell, firstRow + 2, column, count * cube * relative * relative);
  }

  /** Visits the classes that pass the gate, from the smallest ranges up. */
  private void forEach(Tally tally, Visitor visitor) {
    tally.forEachIn(
        cell,
        firstRow,
        (row, column, cycles) -> {
          if (cycles > 0) {
            double edgeMpa = lowerEdge(column / PARTS) * mpaPerUnit;
            double cubicMpa = edgeMpa * StrictMath.cbrt(tally.get(cell, row + 1, column) / cycles);
            if (cubicMpa * ROUNDING >= gateMpa) {
              visitor.visit(
                  cycles,
                  cubicMpa,
                  edgeMpa * StrictMath.pow(tally.get(cell, row + 2, column) / cycles, 0.2));
            }
          }
        });
  }

  public double cycles(Tally tally) {
    double[] sum = {0};
    forEach(tally, (cycles, cubicMpa, quinticMpa) -> sum[0] += cycles);
    return sum[0];
  }

  /** Miner's sum. Within a class, the logarithm of a power mean is linear in the power. */
  public double damage(Tally tally) {
    double[] sum = {0};
    forEach(
        tally,
        (cycles, cubicMpa, quinticMpa) -> {
          double slope = curve.slopeAt(cubicMpa);
          double rangeMpa =
              slope == 3
                  ? cubicMpa
                  : cubicMpa * StrictMath.pow(quinticMpa / cubicMpa, (slope - 3) / 2);
          sum[0] += cubicMpa < curve.cutOffMpa() ? 0 : cycles * curve.damagePerCycle(rangeMpa);
        });
    return sum[0];
  }

  /** The cycles from 1 MPa up, by {@link StressClasses}. */
  public double[] spectrum(Tally tally) {
    DoubleArrayList classes = new DoubleArrayList();
    forEach(
        tally,
        (cycles, cubicMpa, quinticMpa) -> {
          if (cubicMpa * ROUNDING >= StressClasses.LEAST_MPA) {
            int index = StressClasses.of(cubicMpa * ROUNDING);
            classes.resize(Math.max(classes.size(), index + 1));
            classes.buffer[index] += cycles;
          }
        });
    return classes.toArray();
  }

  private static double lowerEdge(int rangeClass) {
    return Float.intBitsToFloat((rangeClass + FIRST) << SHIFT);
  }
}
