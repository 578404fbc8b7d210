package io.spanwatch.study.composite;

import io.spanwatch.checks.Require;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The deck's cross-section. Positions are measured from its left edge.
 *
 * @param zones stretches that differ from {@code slab}; of two that overlap, the later counts
 */
public record Deck(
    double widthM,
    Strip carriageway,
    List<Strip> footways,
    Slab slab,
    List<Zone> zones,
    double surfacingMm,
    double surfacingKnPerM2,
    List<LineLoad> lineLoads) {

  static final double FOOTWAY_KN_PER_M2 = 5;

  /** A part of the width. */
  public record Strip(double fromM, double toM) {
    public Strip {
      Require.that(fromM < toM, "from_m must be below to_m");
    }
  }

  /** The slab and its transverse bars. A cover is measured to the bars' centre. */
  public record Slab(
      double thicknessMm,
      double topBarsMm2PerM,
      double bottomBarsMm2PerM,
      double topCoverMm,
      double bottomCoverMm) {
    public Slab {
      Require.that(
          thicknessMm >= Math.max(topCoverMm, bottomCoverMm) + 70,
          "the slab must be at least 70 mm thicker than its cover");
    }
  }

  /** A strip with a slab of its own. */
  public record Zone(Strip strip, Slab slab) {}

  /** A parapet or guard rail. */
  public record LineLoad(double atM, double knPerM) {}

  public Deck {
    Require.that(
        carriageway.toM() - carriageway.fromM() >= 3, "the carriageway must be at least 3 m wide");
  }

  Slab slabAt(double yM) {
    Slab found = slab;
    for (Zone zone : zones) {
      if (yM >= zone.strip().fromM() && yM <= zone.strip().toM()) {
        found = zone.slab();
      }
    }
    return found;
  }

  /** The effect of the slab's weight, given that of 1 kN at each position. */
  double selfWeight(DoubleUnaryOperator line) {
    return new Areas(
            widthM,
            y ->
                line.applyAsDouble(y)
                    * Materials.CONCRETE_KN_PER_M3
                    * slabAt(y).thicknessMm()
                    / 1e3)
        .between(0, widthM);
  }

  /** The effect of the surfacing and the line loads. */
  double deadLoad(DoubleUnaryOperator line) {
    return surfacingKnPerM2 * new Areas(widthM, line).over(carriageway)
        + lineLoads.stream()
            .mapToDouble(load -> load.knPerM() * line.applyAsDouble(load.atM()))
            .sum();
  }

  /** The effect of the crowd, wherever it does harm. */
  double footwayLoad(DoubleUnaryOperator line) {
    return FOOTWAY_KN_PER_M2
        * footways.stream().mapToDouble(Areas.adverse(widthM, line)::over).sum();
  }
}
