package io.spanwatch.study.composite;

/** A sum of independent normal load effects. The factors are those of Venanzi et al., Table 1. */
record Demand(double mean, double sd) {
  static final Demand ZERO = new Demand(0, 0);
  static final double DECK_SELF_COV = 0.01;
  static final double GIRDER_SELF_COV = 0.08;
  static final double DEAD_COV = 0.025;

  /** Of traffic, wind and temperature. */
  static final double VARIABLE_COV = 0.2;

  Demand plus(double effect, double cov) {
    return new Demand(mean + effect, Math.hypot(sd, effect * cov));
  }

  Demand magnitude() {
    return new Demand(Math.abs(mean), sd);
  }
}
