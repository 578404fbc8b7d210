package io.spanwatch.study.composite;

/** Two readings of Venanzi et al.'s Eq. 17, c = α C, "referred to a reference length". */
public enum RepairBasis {
  /** C is what the reference length cost to build. */
  REFERENCE_LENGTH,
  /** C is what the whole deck, or all the girders, cost to build. */
  WHOLE_MEMBER
}
