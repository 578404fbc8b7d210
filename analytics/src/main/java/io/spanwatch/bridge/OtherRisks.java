package io.spanwatch.bridge;

import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.Strengthening;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The ways to fail, besides fatigue, that a bridge file describes.
 *
 * @param strengthenings by the place of a section that has a strength
 */
public record OtherRisks(
    OverloadSettings settings,
    List<StrengthCheck> checks,
    List<HazardLoss> hazards,
    Map<Integer, Strengthening> strengthenings) {
  public OtherRisks {
    strengthenings = Collections.unmodifiableMap(new TreeMap<>(strengthenings));
  }

  public boolean any() {
    return !checks.isEmpty() || !hazards.isEmpty();
  }
}
