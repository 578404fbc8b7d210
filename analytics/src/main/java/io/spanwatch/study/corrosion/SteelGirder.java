package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import java.util.List;

/**
 * A painted steel girder. Its damage is the depth in mm lost from an exposed face.
 *
 * @param span the section checked in flexure
 * @param support the section checked in shear
 * @param webFaces how many of the web's two faces corrode
 */
public record SteelGirder(
    SteelSection span,
    SteelSection support,
    Distribution yieldMpa,
    Distribution concreteMpa,
    SteelCorrosion corrosion,
    int webFaces)
    implements Girder {

  /** Frangopol and Han, Table 4. */
  public static final Distribution YIELD_MPA = Distribution.normalWithCov(238.7, 0.065);

  /** Frangopol and Han, Table 4. */
  public static final Distribution CONCRETE_MPA = Distribution.normalWithCov(23.37, 0.18);

  /** The modulus and the slab's depth scatter as in their Table 4. */
  @Override
  public List<Distribution> strengths() {
    double slabMm = span.slab().depthMm();
    return List.of(
        yieldMpa,
        concreteMpa,
        Distribution.normalWithCov(2e5, 0.019),
        slabMm > 0 ? new Distribution.Normal(slabMm + 0.8, 3.6) : new Distribution.Normal(0, 0));
  }

  @Override
  public double capacity(FailureMode mode, double[] strengths, double damage) {
    return switch (mode) {
      case FLEXURE ->
          span.plasticMomentKnm(
              strengths[0], strengths[1], strengths[3], damage, webFaces * damage);
      case SHEAR -> support.shearKn(strengths[0], strengths[2], webFaces * damage);
    };
  }

  @Override
  public double largestDamage() {
    double thickestWeb = Math.max(span.web().widthMm(), support.web().widthMm());
    return Math.max(span.bottomFlange().depthMm(), thickestWeb / webFaces);
  }

  @Override
  public double[] damages(GirderCondition condition) {
    return corrosion.lossesMm(condition);
  }

  @Override
  public WeightedDamages weightedDamages(GirderCondition condition) {
    return corrosion.weightedLossesMm(condition);
  }
}
