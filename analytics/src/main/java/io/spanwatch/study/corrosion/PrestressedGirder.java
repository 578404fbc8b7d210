package io.spanwatch.study.corrosion;

import io.spanwatch.checks.Require;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Plate;
import java.util.List;

/**
 * A pretensioned concrete girder, checked in flexure. Its damage is the share of area lost from the
 * exposed strands.
 *
 * @param flange the compression flange, the slab included
 * @param strandDepthMm from the top to the strands' centroid
 */
public record PrestressedGirder(
    Plate flange,
    double webWidthMm,
    double strandDepthMm,
    int strands,
    int exposedStrands,
    Distribution tensileMpa,
    Distribution concreteMpa,
    StrandPitting pitting)
    implements Girder {

  /** Frangopol and Han, Table 4. */
  public static final Distribution TENSILE_MPA =
      Distribution.Lognormal.withMoments(1396.1, 0.025 * 1396.1);

  public PrestressedGirder {
    Require.between("exposed_strands", exposedStrands, 0, strands);
    Require.that(webWidthMm <= flange.widthMm(), "the web must not be wider than the flange");
    Require.that(strandDepthMm > flange.depthMm(), "the strands must lie below the flange");
  }

  @Override
  public List<Distribution> strengths() {
    return List.of(
        tensileMpa,
        concreteMpa,
        Distribution.Lognormal.withMoments(strandDepthMm, 0.02 * strandDepthMm));
  }

  /** Bonded low-relaxation strand: fps = fpu (1 - 0.28 c / dp). AASHTO LRFD, 5.6.3. */
  @Override
  public double capacity(FailureMode mode, double[] strengths, double damage) {
    Require.that(mode == FailureMode.FLEXURE, "a prestressed girder is checked in flexure only");
    double ultimate = (strands - exposedStrands * damage) * pitting.strandAreaMm2() * strengths[0];
    double block = 0.85 * strengths[1];
    double depth = strengths[2];
    double beta1 = Math.max(0.65, Math.min(0.85, 0.85 - 0.05 * (strengths[1] - 28) / 7));
    double softening = 0.28 * ultimate / depth;
    double axis = ultimate / (block * beta1 * flange.widthMm() + softening);
    double overhangs = 0;
    if (beta1 * axis > flange.depthMm()) {
      overhangs = block * (flange.widthMm() - webWidthMm) * flange.depthMm();
      axis = (ultimate - overhangs) / (block * beta1 * webWidthMm + softening);
    }
    double a = beta1 * axis;
    double tension = ultimate - softening * axis;
    return (tension * (depth - a / 2) + overhangs * (a - flange.depthMm()) / 2) / 1e6;
  }

  @Override
  public double largestDamage() {
    return 1;
  }

  @Override
  public double[] damages(GirderCondition condition) {
    return pitting.lostShares(condition.ageYears());
  }

  @Override
  public WeightedDamages weightedDamages(GirderCondition condition) {
    return pitting.weightedLostShares(condition.ageYears());
  }
}
