package io.spanwatch.strength;

import io.spanwatch.structure.Extremes;
import io.spanwatch.structure.InfluenceLine;
import java.util.stream.IntStream;

/**
 * What a load in one lane does to a section.
 *
 * @param share multiplies the line
 */
public record LaneLine(InfluenceLine line, double share) {
  private static final int SAMPLES = 400;

  /** Ordinates under this share of the largest add nothing to the loaded length. */
  private static final double SLIGHT = 0.05;

  /** The effect of 1 kN at a place. */
  public double ordinate(double positionM) {
    return share * line.ordinate(positionM);
  }

  /** The worse of two bounds of an effect on the line. The sign is that of a {@link Sense}. */
  public double adverse(Extremes onLine, int sign) {
    return Math.max(sign * share * onLine.max(), sign * share * onLine.min());
  }

  /** The length over which a load does harm. */
  public double loadedLengthM(Sense sense) {
    double[] knotsM = line.knotsM();
    double stepM = (knotsM[knotsM.length - 1] - knotsM[0]) / SAMPLES;
    double least = Math.max(1e-9, SLIGHT * adverse(line.extremes(), sense.sign()));
    return stepM
        * IntStream.range(0, SAMPLES)
            .filter(i -> sense.sign() * ordinate(knotsM[0] + (i + 0.5) * stepM) > least)
            .count();
  }
}
