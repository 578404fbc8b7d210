package io.spanwatch.inspection;

import io.spanwatch.text.Words;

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

  @Override
  public String toString() {
    return Words.of(this);
  }
}
