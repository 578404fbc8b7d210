package io.spanwatch.bridge;

import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.StrengthCheck;
import java.util.List;

/** The ways to fail, besides fatigue, that a bridge file describes. */
public record OtherRisks(
    OverloadSettings settings, List<StrengthCheck> checks, List<HazardLoss> hazards) {
  public boolean any() {
    return !checks.isEmpty() || !hazards.isEmpty();
  }
}
