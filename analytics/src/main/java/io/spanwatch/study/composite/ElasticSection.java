package io.spanwatch.study.composite;

import io.spanwatch.strength.Plate;

/** A section in terms of steel, with its moments of area taken about its underside. */
record ElasticSection(double areaMm2, double firstMomentMm3, double secondMomentMm4) {
  static final ElasticSection EMPTY = new ElasticSection(0, 0, 0);

  /** Adds a plate {@code times} over, standing at a height. Concrete counts 1 / n times. */
  ElasticSection plus(Plate plate, double times, double undersideMm) {
    double area = times * plate.areaMm2();
    double centreMm = undersideMm + plate.depthMm() / 2;
    return new ElasticSection(
        areaMm2 + area,
        firstMomentMm3 + area * centreMm,
        secondMomentMm4 + area * (centreMm * centreMm + plate.depthMm() * plate.depthMm() / 12));
  }

  double inertiaMm4() {
    return secondMomentMm4 - firstMomentMm3 * firstMomentMm3 / areaMm2;
  }

  /** The tension at a height, in MPa for each kNm of sagging. */
  double stressPerKnm(double heightMm) {
    return 1e6 * (firstMomentMm3 / areaMm2 - heightMm) / inertiaMm4();
  }
}
