package io.spanwatch.study.corrosion;

import java.util.Locale;

/** How a girder fails. Flexure is in kNm, and shear in kN. */
public enum FailureMode {
  FLEXURE,
  SHEAR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
