package io.spanwatch.ingest.hazard;

import io.spanwatch.checks.Require;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a hazard curve's levels measure. A curve and its fragilities must agree on it. */
record Intensity(String name, String unit) {
  private static final Pattern SPECTRAL =
      Pattern.compile("(?:SA|SPECTRALACCELERATION)[(|_]?(\\d+(?:[.P]\\d+)?)S?\\)?");

  /** One notation for each measure: SA(1.0), SA1P0 and "Spectral Acceleration|1.0" are the same. */
  static String canonical(String text) {
    String squeezed = text.replace(" ", "").toUpperCase(Locale.ROOT);
    Matcher spectral = SPECTRAL.matcher(squeezed);
    if (spectral.matches()) {
      return "SA(" + Double.parseDouble(spectral.group(1).replace('P', '.')) + ")";
    }
    return switch (squeezed) {
      case "PEAKGROUNDACCELERATION" -> "PGA";
      case "PEAKGROUNDVELOCITY" -> "PGV";
      case "PERMANENTGROUNDDEFORMATION" -> "PGD";
      default -> squeezed;
    };
  }

  /** Refuses a file that holds another measure. */
  void requireName(String inFile) {
    Require.that(
        canonical(inFile).equals(canonical(name)),
        "this is for " + inFile + ", but the hazard's intensity is " + name);
  }

  /** Refuses a file that has another unit. */
  void requireUnit(String inFile) {
    Require.that(
        inFile.equalsIgnoreCase(unit),
        "this is in " + inFile + ", but the hazard's unit is " + unit);
  }

  /** USGS and OpenQuake give accelerations in g. */
  void requireUsualUnit() {
    if (canonical(name).matches("PGA|SA\\(.*")) {
      requireUnit("g");
    }
  }
}
