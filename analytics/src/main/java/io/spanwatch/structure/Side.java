package io.spanwatch.structure;

/** Which side of a support a section that lies on it is taken at. It matters for shear alone. */
public enum Side {
  /** At the end of the span that comes first. */
  BEFORE,
  /** At the start of the span that follows. */
  PAST
}
