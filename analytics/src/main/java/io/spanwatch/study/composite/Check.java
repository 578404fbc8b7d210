package io.spanwatch.study.composite;

import io.spanwatch.text.Words;

/** The five limit states, with the repair figures of Venanzi et al., section 3.6.2. */
public enum Check {
  DECK_BENDING(2, 1.1),
  DECK_SHEAR(2, 1.1),
  GIRDER_BENDING(12, 1.1),
  GIRDER_SHEAR(12, 1.1),
  GIRDER_DEFLECTION(12, 0.2);

  /** The length that one repair covers. */
  final double referenceM;

  /** α in Eq. 17: the cost of a repair over that of building. */
  final double repairRatio;

  Check(double referenceM, double repairRatio) {
    this.referenceM = referenceM;
    this.repairRatio = repairRatio;
  }

  /** Its stations run across the deck, not along the bridge. */
  public boolean isDeck() {
    return this == DECK_BENDING || this == DECK_SHEAR;
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
