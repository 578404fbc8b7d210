package io.spanwatch.study.corrosion;

import java.util.List;

/**
 * All of a girder's history that bears on its resistance.
 *
 * @param repaintAges its ages when it was repainted, in rising order
 */
public record GirderCondition(GirderSteel steel, int ageYears, List<Integer> repaintAges) {}
