package io.spanwatch.study.corrosion;

/** What a steel girder is made of. Both have the same section and strength. */
public enum GirderSteel {
  /** Painted, and corroding once the paint has failed. */
  CARBON("carbon"),
  /** Corrosion-resistant, and never painted. */
  A709_50CR("A709-50CR");

  private final String label;

  GirderSteel(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
