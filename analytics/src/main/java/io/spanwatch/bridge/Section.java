package io.spanwatch.bridge;

import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.strength.LaneLine;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.structure.Side;
import java.util.List;
import java.util.Map;

/**
 * A fatigue detail on the girder.
 *
 * @param mpaPerUnitEffect the stress from 1 kNm of moment, or from 1 kN of shear
 * @param keepsExtremes whether the largest effects of the traffic are kept, as a strength check
 *     needs
 * @param laneLines tabulated influence lines, each in place of its lane's share of the beam's line
 * @param criticalDepthMm of the crack at which the detail has failed
 */
public record Section(
    String id,
    double xM,
    Effect effect,
    Side side,
    double mpaPerUnitEffect,
    SnCurve detail,
    boolean keepsExtremes,
    Map<Lane, InfluenceLine> laneLines,
    double criticalDepthMm) {

  /** A section on the beam's own line in every lane. */
  public Section(
      String id,
      double xM,
      Effect effect,
      Side side,
      double mpaPerUnitEffect,
      SnCurve detail,
      boolean keepsExtremes) {
    this(
        id,
        xM,
        effect,
        side,
        mpaPerUnitEffect,
        detail,
        keepsExtremes,
        Map.of(),
        CrackModel.USUAL_CRITICAL_DEPTH_MM);
  }

  /** What a load in each of these lanes does to it. */
  public List<LaneLine> lines(ContinuousBeam beam, List<Lane> lanes) {
    InfluenceLine ofBeam = beam.influenceLine(effect, xM, side);
    return lanes.stream()
        .map(
            lane -> {
              InfluenceLine own = laneLines.get(lane);
              return own == null ? new LaneLine(ofBeam, lane.girderShare()) : new LaneLine(own, 1);
            })
        .toList();
  }
}
