package io.spanwatch.structure;

import io.spanwatch.text.Words;

/** A load effect at a section of a girder. */
public enum Effect {
  /** Bending moment in kNm, sagging positive. */
  MOMENT,
  /** Shear force in kN, positive where the moment rises along the girder. */
  SHEAR;

  @Override
  public String toString() {
    return Words.of(this);
  }
}
