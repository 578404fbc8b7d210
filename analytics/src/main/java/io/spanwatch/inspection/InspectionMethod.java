package io.spanwatch.inspection;

import io.spanwatch.checks.Ids;
import io.spanwatch.checks.Require;
import io.spanwatch.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A way to look for a crack, with its curve of the probability of detection.
 *
 * @param x0Mm the size that is found every other time
 * @param b how steeply the chance rises with the size
 */
public record InspectionMethod(String name, Size size, double x0Mm, double b) {
  /** A shallower crack is never reported. */
  public static final double LEAST_DEPTH_MM = 1;

  /** The curves of DNV-RP-C210, from secondary sources. */
  public static final List<InspectionMethod> STANDARD =
      List.of(
          new InspectionMethod("visual", Size.LENGTH, 37.15, 0.954),
          new InspectionMethod("magnetic-particle", Size.DEPTH, 0.45, 0.90),
          new InspectionMethod("eddy-current", Size.DEPTH, 0.45, 0.90),
          new InspectionMethod("ultrasonic", Size.DEPTH, 0.41, 0.642));

  private static final double LENGTH_OVER_DEPTH = 3.2;

  /** What contractors write in their tables. */
  private static final Map<String, String> ABBREVIATIONS =
      Map.of(
          "vt",
          "visual",
          "mt",
          "magnetic-particle",
          "mpi",
          "magnetic-particle",
          "et",
          "eddy-current",
          "ut",
          "ultrasonic");

  /** The size of a crack that the curve is drawn against. */
  public enum Size {
    DEPTH,
    LENGTH;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  public InspectionMethod {
    Ids.require(name);
    Require.between("x0_mm", x0Mm, 0.01, 1000);
    Require.between("b", b, 0.1, 10);
  }

  /** Ignores letter case, blanks, '-' and '_', and knows the trade's abbreviations. */
  public static Optional<InspectionMethod> find(String text, List<InspectionMethod> known) {
    String wanted = Words.squeezed(text);
    return Stream.of(wanted, Words.squeezed(ABBREVIATIONS.getOrDefault(wanted, wanted)))
        .flatMap(name -> known.stream().filter(one -> Words.squeezed(one.name).equals(name)))
        .findFirst();
  }

  /** The same, but an unknown method is refused. */
  public static InspectionMethod named(String text, List<InspectionMethod> known) {
    return find(text, known)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown method '"
                        + text
                        + "'; known are "
                        + Words.some(known.stream().map(InspectionMethod::name).toList())));
  }

  /** The chance 1 / (1 + (s / X0)^b) of missing a crack that is deep enough to be reported. */
  double missChance(double depthMm) {
    double sizeMm = size == Size.LENGTH ? LENGTH_OVER_DEPTH * depthMm : depthMm;
    return 1 / (1 + Math.pow(sizeMm / x0Mm, b));
  }
}
