package io.spanwatch.fatigue;

import io.spanwatch.checks.Require;
import io.spanwatch.text.Numbers;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cycles that a detail endures at a stress range: straight lines on logarithmic axes. */
public final class SnCurve {
  /** A in 1e11 MPa^3, from AASHTO LRFD, Table 6.6.1.2.5-1. */
  private static final Map<String, Double> AASHTO_CONSTANTS =
      Map.of(
          "A", 82.0, "B", 39.3, "B'", 20.0, "C", 14.4, "C'", 14.4, "D", 7.21, "E", 3.61, "E'",
          1.28);

  private static final Pattern EN = Pattern.compile("EN ?(SHEAR)? ?(\\d+(?:\\.\\d+)?)");
  private static final Pattern AASHTO = Pattern.compile("AASHTO ?([A-E]'?)");

  /**
   * A straight line in the form that Miner's sum reads fastest: 1 / N = damage (perMpa range)^m.
   */
  private record Line(
      double lowerEndMpa, double slope, double perMpa, double damage, @Nullable Line below) {}

  private final String name;

  /** For each line, from the highest ranges down: its slope, a point on it, and where it ends. */
  private final double[] slopes;

  private final double[] rangesMpa;
  private final double[] cycles;
  private final double[] lowerEndsMpa;
  private final double partialFactor;
  private final @Nullable Line highestLine;

  private SnCurve(
      String name,
      double[] slopes,
      double[] rangesMpa,
      double[] cycles,
      double[] lowerEndsMpa,
      double partialFactor) {
    this.partialFactor = partialFactor;
    this.name = name;
    this.slopes = slopes;
    this.rangesMpa = rangesMpa;
    this.cycles = cycles;
    this.lowerEndsMpa = lowerEndsMpa;
    Line line = null;
    for (int i = slopes.length - 1; i >= 0; i--) {
      line = new Line(lowerEndsMpa[i], slopes[i], 1 / rangesMpa[i], 1 / cycles[i], line);
    }
    this.highestLine = line;
  }

  /** N = cycles (rangeMpa / range)^slope, with no cut-off. */
  public static SnCurve through(String name, double rangeMpa, double cycles, double slope) {
    return new SnCurve(
        name,
        new double[] {Require.between("the slope", slope, 1, 30)},
        new double[] {Require.positive("the stress range in MPa", rangeMpa)},
        new double[] {Require.positive("the number of cycles", cycles)},
        new double[] {0},
        1);
  }

  /** Direct stress: slope 3 to 5e6 cycles, slope 5 to the cut-off at 1e8. EN 1993-1-9, 7.1. */
  public static SnCurve en(double categoryMpa) {
    return through("EN " + Numbers.plain(categoryMpa), categoryMpa, 2e6, 3)
        .withKnee(5e6, 5)
        .withCutOff(1e8);
  }

  /** Shear stress: slope 5 to the cut-off at 1e8 cycles. EN 1993-1-9, 7.1. */
  public static SnCurve enShear(double categoryMpa) {
    return through("EN shear " + Numbers.plain(categoryMpa), categoryMpa, 2e6, 5).withCutOff(1e8);
  }

  /** Reads a name such as {@code EN 71}, {@code EN shear 80} or {@code AASHTO C'}. */
  public static SnCurve named(String detail) {
    String plain =
        detail
            .strip()
            .toUpperCase(Locale.ROOT)
            .replaceAll("[\\s_-]+", " ")
            .replaceAll("[’′´]", "'");
    Matcher en = EN.matcher(plain);
    if (en.matches()) {
      double category = Require.between("the category", Double.parseDouble(en.group(2)), 10, 300);
      return en.group(1) == null ? en(category) : enShear(category);
    }
    Matcher aashto = AASHTO.matcher(plain);
    Double constant = aashto.matches() ? AASHTO_CONSTANTS.get(aashto.group(1)) : null;
    if (constant == null) {
      throw new IllegalArgumentException(
          "unknown detail '"
              + detail
              + "'; expected EN 71, EN shear 80 or the like, or AASHTO A, B, B', C, C', D, E or E'");
    }
    return through("AASHTO " + aashto.group(1), 1, constant * 1e11, 3);
  }

  /** The same curve, going on with another slope beyond a number of cycles. */
  public SnCurve withKnee(double atCycles, double slope) {
    double[] endsMpa = withCutOff(atCycles).lowerEndsMpa;
    return new SnCurve(
        name,
        appended(slopes, Require.between("the slope", slope, 1, 30)),
        appended(rangesMpa, endsMpa[endsMpa.length - 1]),
        appended(cycles, atCycles),
        appended(endsMpa, 0),
        partialFactor);
  }

  /** The same curve, with no damage from ranges that it endures more often than this. */
  public SnCurve withCutOff(double atCycles) {
    int last = slopes.length - 1;
    Require.positive("the number of cycles", atCycles);
    Require.that(last == 0 || atCycles >= cycles[last], "knees and cut-off must rise in cycles");
    double[] endsMpa = lowerEndsMpa.clone();
    endsMpa[last] = rangesMpa[last] * StrictMath.pow(cycles[last] / atCycles, 1 / slopes[last]);
    return new SnCurve(name, slopes, rangesMpa, cycles, endsMpa, partialFactor);
  }

  /** The curve with its strength divided by a partial factor. EN 1993-1-9, 8. */
  public SnCurve dividedBy(double factor) {
    Require.positive("the partial factor", factor);
    return new SnCurve(
        name,
        slopes,
        Arrays.stream(rangesMpa).map(range -> range / factor).toArray(),
        cycles,
        Arrays.stream(lowerEndsMpa).map(range -> range / factor).toArray(),
        partialFactor * factor);
  }

  /** The name by which engineers know the detail. */
  public String name() {
    return name;
  }

  /** What its strength has been divided by; 1 for the curve as published. */
  public double partialFactor() {
    return partialFactor;
  }

  /** Where each straight line ends, from the highest ranges down. The last is the cut-off. */
  public double[] lowerEndsMpa() {
    return lowerEndsMpa.clone();
  }

  /** The exponent m at a range. Below the cut-off it is that of the last line. */
  public double slopeAt(double rangeMpa) {
    int line = 0;
    while (line < slopes.length - 1 && rangeMpa < lowerEndsMpa[line]) {
      line++;
    }
    return slopes[line];
  }

  /** Smaller ranges do no damage. It is 0 for a curve with no cut-off. */
  public double cutOffMpa() {
    return lowerEndsMpa[lowerEndsMpa.length - 1];
  }

  /** N at a range, not an amplitude. It is infinite below the cut-off. */
  public double cyclesToFailure(double rangeMpa) {
    return 1 / damagePerCycle(rangeMpa);
  }

  /** 1 / N, the term of the Palmgren-Miner sum. */
  public double damagePerCycle(double rangeMpa) {
    for (Line line = highestLine; line != null; line = line.below) {
      if (rangeMpa >= line.lowerEndMpa) {
        return power(rangeMpa * line.perMpa, line.slope) * line.damage;
      }
    }
    return 0;
  }

  @Override
  public String toString() {
    return name
        + " "
        + Arrays.deepToString(new double[][] {slopes, rangesMpa, cycles, lowerEndsMpa});
  }

  private static double power(double base, double slope) {
    double cube = base * base * base;
    return slope == 3 ? cube : slope == 5 ? cube * base * base : Math.pow(base, slope);
  }

  private static double[] appended(double[] values, double value) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = value;
    return longer;
  }
}
