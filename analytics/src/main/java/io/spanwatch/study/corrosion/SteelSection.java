package io.spanwatch.study.corrosion;

import io.spanwatch.strength.Plate;

/**
 * An I-girder, with a composite slab and a cover plate where it has them.
 *
 * @param stiffenerSpacingMm infinite for a web without transverse stiffeners
 */
public record SteelSection(
    Plate slab,
    Plate topFlange,
    Plate web,
    Plate bottomFlange,
    Plate coverPlate,
    double stiffenerSpacingMm) {

  /**
   * The plastic moment in sagging (AASHTO LRFD, D6.1), with concrete at 0.85 fc in compression
   * alone and the slab's bars left out. Corrosion takes {@code lossMm} from the top of the bottom
   * flange, and {@code webLossMm} from the thickness of the web's lowest quarter.
   */
  double plasticMomentKnm(
      double yieldMpa, double concreteMpa, double slabDepthMm, double lossMm, double webLossMm) {
    double flangeLoss = Math.min(lossMm, bottomFlange.depthMm());
    double[] depths = {
      slabDepthMm,
      topFlange.depthMm(),
      0.75 * web.depthMm(),
      0.25 * web.depthMm() + flangeLoss,
      bottomFlange.depthMm() - flangeLoss,
      coverPlate.depthMm()
    };
    double[] forcesPerMm = {
      0.85 * concreteMpa * slab.widthMm(),
      yieldMpa * topFlange.widthMm(),
      yieldMpa * web.widthMm(),
      yieldMpa * Math.max(0, web.widthMm() - webLossMm),
      yieldMpa * bottomFlange.widthMm(),
      yieldMpa * coverPlate.widthMm()
    };
    // Start with all steel in tension, and move the neutral axis down until the forces balance.
    double tension = 0;
    for (int i = 1; i < depths.length; i++) {
      tension += forcesPerMm[i] * depths[i];
    }
    double top = 0;
    double moment = 0;
    for (int i = 0; i < depths.length; i++) {
      double gainPerMm = i == 0 ? forcesPerMm[i] : 2 * forcesPerMm[i];
      double compressed = gainPerMm > 0 ? Math.min(depths[i], Math.max(0, tension) / gainPerMm) : 0;
      tension -= gainPerMm * compressed;
      moment += i == 0 ? 0 : forcesPerMm[i] * depths[i] * (top + depths[i] / 2);
      moment -= gainPerMm * compressed * (top + compressed / 2);
      top += depths[i];
    }
    return moment / 1e6;
  }

  /** V = C · 0.58 Fy D tw, for an end panel (AASHTO LRFD, 6.10.9). C allows for buckling. */
  double shearKn(double yieldMpa, double modulusMpa, double webLossMm) {
    double thickness = web.widthMm() - webLossMm;
    if (thickness <= 0) {
      return 0;
    }
    double aspect = stiffenerSpacingMm / web.depthMm();
    double k = aspect > 3 ? 5 : 5 + 5 / (aspect * aspect);
    double slenderness = web.depthMm() / thickness / Math.sqrt(modulusMpa * k / yieldMpa);
    double c =
        slenderness > 1.4 ? 1.57 / (slenderness * slenderness) : Math.min(1, 1.12 / slenderness);
    return c * 0.58 * yieldMpa * web.depthMm() * thickness / 1e3;
  }
}
