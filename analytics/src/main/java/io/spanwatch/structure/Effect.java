package io.spanwatch.structure;

import java.util.Locale;

/** A load effect at a section of a girder. */
public enum Effect {
  /** Bending moment in kNm, sagging positive. */
  MOMENT,
  /** Shear force in kN, positive where the moment rises along the girder. */
  SHEAR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
