package io.spanwatch.study.corrosion;

import io.spanwatch.text.Words;

/** How a girder fails. Flexure is in kNm, and shear in kN. */
public enum FailureMode {
  FLEXURE,
  SHEAR;

  @Override
  public String toString() {
    return Words.of(this);
  }
}
