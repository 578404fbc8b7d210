package io.spanwatch.study.composite;

import io.spanwatch.reliability.Distribution;
import java.util.List;
import java.util.stream.DoubleStream;

/** One limit state at one station, with each of the ways in which it can be reached. */
record Checkpoint(Check check, double xM, List<Mode> modes) {
  /** An index as a function of the shares that are left of the bars' area and of the material. */
  @FunctionalInterface
  interface Mode {
    double beta(double areaLeft, double materialLeft);

    /** R - S, both normal. The mean of R falls with the material. */
    static Mode linear(Distribution resistance, Demand demand) {
      double sd = Math.hypot(resistance.sd(), demand.sd());
      return (area, material) -> (material * resistance.mean() - demand.mean()) / sd;
    }
  }

  double beta(DegradationCase corrosion, int year) {
    double areaLeft = 1 - corrosion.barArea().lostShare(year);
    double materialLeft = 1 - corrosion.material().lostShare(year);
    double lowest = Double.POSITIVE_INFINITY;
    for (Mode mode : modes) {
      lowest = Math.min(lowest, mode.beta(areaLeft, materialLeft));
    }
    return lowest;
  }

  /**
   * Equal steps of at most {@code everyM} between breaks, with a station on either side of each.
   */
  static double[] stationsM(double[] breaksM, double everyM) {
    double insetM = 1e-3;
    DoubleStream.Builder stations = DoubleStream.builder();
    for (int i = 1; i < breaksM.length; i++) {
      double lengthM = breaksM[i] - breaksM[i - 1];
      int steps = 2 * (int) Math.ceil(lengthM / everyM / 2 - 1e-9);
      for (int step = 0; step <= steps && lengthM > 10 * insetM; step++) {
        double alongM = Math.max(insetM, Math.min(lengthM - insetM, lengthM * step / steps));
        stations.add(breaksM[i - 1] + alongM);
      }
    }
    return stations.build().toArray();
  }
}
