package io.spanwatch.study.composite;

import io.spanwatch.checks.Require;
import io.spanwatch.strength.Plate;
import io.spanwatch.structure.ContinuousBeam;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The steel girders, all alike, continuous over the spans.
 *
 * @param positionsM of their centres, from the deck's left edge
 * @param boxWidthM between the two webs of a box; 0 for an I-girder
 * @param pierZone the share of a span, next to each pier, that has the pier's section
 */
public record Girders(
    ContinuousBeam beam,
    List<Double> positionsM,
    double boxWidthM,
    Section span,
    Section pier,
    double pierZone) {

  /**
   * One girder. A box has two such top flanges and webs, and one bottom flange.
   *
   * @param slabBarsMm2 the slab's bars along this girder, which work where the slab is cracked
   */
  public record Section(Plate topFlange, Plate web, Plate bottomFlange, double slabBarsMm2) {
    double depthMm() {
      return topFlange.depthMm() + web.depthMm() + bottomFlange.depthMm();
    }
  }

  public Girders {
    Require.that(
        positionsM.size() >= (boxWidthM > 0 ? 1 : 2), "there must be two I-girders, or a box");
    for (int i = 1; i < positionsM.size(); i++) {
      Require.that(
          positionsM.get(i) - positionsM.get(i - 1) >= boxWidthM + 0.1,
          "the girders' positions must rise, with room between them");
    }
  }

  boolean isBox() {
    return boxWidthM > 0;
  }

  int webs() {
    return isBox() ? 2 : 1;
  }

  /** Where the webs carry the deck. */
  public double[] websM() {
    return positionsM.stream()
        .flatMapToDouble(
            y ->
                isBox()
                    ? DoubleStream.of(y - boxWidthM / 2, y + boxWidthM / 2)
                    : DoubleStream.of(y))
        .toArray();
  }

  double centreM() {
    return positionsM.stream().mapToDouble(y -> y).average().orElseThrow();
  }

  /**
   * Courbon: a girder's share of 1 kN is 1 / n + e d / Σ d². Boxes twist instead, and share alike.
   */
  DoubleUnaryOperator share(int girder) {
    double centreM = centreM();
    double perTorque = loadPerTorque(girder);
    return y -> 1.0 / positionsM.size() + (y - centreM) * perTorque;
  }

  /** The vertical load on a girder from 1 kNm about the deck's axis. */
  double loadPerTorque(int girder) {
    double centreM = centreM();
    double squares = positionsM.stream().mapToDouble(y -> (y - centreM) * (y - centreM)).sum();
    return isBox() ? 0 : (positionsM.get(girder) - centreM) / squares;
  }

  Section sectionAt(int spanIndex, double share) {
    boolean nearPier =
        (spanIndex > 0 && share <= pierZone)
            || (spanIndex < beam.spansM().length - 1 && share >= 1 - pierZone);
    return nearPier ? pier : span;
  }

  ElasticSection steel(Section section) {
    double webFromMm = section.bottomFlange().depthMm();
    return ElasticSection.EMPTY
        .plus(section.bottomFlange(), 1, 0)
        .plus(section.web(), webs(), webFromMm)
        .plus(section.topFlange(), webs(), webFromMm + section.web().depthMm());
  }

  /** Averaged over the length. */
  double weightKnPerM() {
    double[] spansM = beam.spansM();
    double pierM = pierZone * (2 * beam.lengthM() - spansM[0] - spansM[spansM.length - 1]);
    double pierShare = pierM / beam.lengthM();
    double areaMm2 = pierShare * steel(pier).areaMm2() + (1 - pierShare) * steel(span).areaMm2();
    return areaMm2 / 1e6 * Materials.STEEL_KN_PER_M3;
  }
}
