package io.spanwatch.strength;

import io.spanwatch.structure.Effect;
import io.spanwatch.text.Words;

/** The direction in which a section's load effect can break it. */
public enum Sense {
  SAGGING(Effect.MOMENT, 1),
  HOGGING(Effect.MOMENT, -1),
  POSITIVE_SHEAR(Effect.SHEAR, 1),
  NEGATIVE_SHEAR(Effect.SHEAR, -1);

  private final Effect effect;
  private final int sign;

  Sense(Effect effect, int sign) {
    this.effect = effect;
    this.sign = sign;
  }

  public Effect effect() {
    return effect;
  }

  /** 1 where it is the effect's positive direction, and else -1. */
  public int sign() {
    return sign;
  }

  public String unit() {
    return effect == Effect.MOMENT ? "kNm" : "kN";
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
