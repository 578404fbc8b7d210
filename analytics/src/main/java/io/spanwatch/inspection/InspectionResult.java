package io.spanwatch.inspection;

import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import org.jspecify.annotations.Nullable;

/** What an inspection found at a section. */
public enum InspectionResult {
  NO_CRACK,
  CRACK;

  /** Reads the result as people write it. Words that could mean either are refused. */
  public static InspectionResult named(String text) {
    return switch (Words.squeezed(text)) {
      case "nocrack", "nocracks", "nocrackfound", "nocracksfound" -> NO_CRACK;
      case "crack", "cracks", "cracked", "crackfound" -> CRACK;
      default ->
          throw new IllegalArgumentException(
              "result must be crack or no-crack, not '" + text + "'");
    };
  }

  /** "ultrasonic: crack, 4 mm deep". */
  public String inWords(String method, @Nullable Double depthMm) {
    return method
        + ": "
        + (this == CRACK ? "crack" : "no crack")
        + (depthMm == null ? "" : ", " + Numbers.compact(depthMm) + " mm deep");
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
