package io.spanwatch.bridge;

import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Side;

/**
 * A fatigue detail on the girder.
 *
 * @param mpaPerUnitEffect the stress from 1 kNm of moment, or from 1 kN of shear
 * @param keepsExtremes whether the largest effect of any vehicle is kept, as a strength check needs
 */
public record Section(
    String id,
    double xM,
    Effect effect,
    Side side,
    double mpaPerUnitEffect,
    SnCurve detail,
    boolean keepsExtremes) {}
