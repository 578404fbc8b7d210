package io.spanwatch.study.corrosion;

import io.spanwatch.text.Words;

/** How the scatter of corrosion enters a girder's resistance. */
public enum ResistanceMethod {
  /** With the distribution that the damage really has. */
  UNFITTED,

  /** Through a normal distribution of the same moments, as in Frangopol and Han (2022). */
  NORMAL_FIT;

  /** What a reader of figures that rest on the fit must be told. */
  public static final String FIT_CAUTION =
      "The resistance is fitted by a normal distribution, which leaves out the girders that corrode"
          + " fastest. Use these figures to compare with the report, not to plan work.";

  @Override
  public String toString() {
    return Words.of(this);
  }
}
