package io.spanwatch.study.maintenance;

import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.reliability.StandardNormal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fatigue of a bridge's sections as assessed, of which a maintenance study follows one. */
public final class AssessedFatigue {
  /** A probability of about 1e-12, and the value for a new structure in Neves et al. (2004). */
  private static final double USUAL_BETA0 = 7;

  /** One section's damage at the date of the assessment. */
  public record Wear(String section, double damage, double annualDamage) {}

  private final FatigueSettings fatigue;
  private final List<Wear> sections;
  private final double beta0;
  private final double targetBeta;
  private final FatigueProfile curve;

  /** With no target given, it is the index at which the bridge's repairs fall due. */
  public AssessedFatigue(
      FatigueSettings fatigue,
      List<Wear> sections,
      @Nullable Double beta0,
      @Nullable Double targetBeta) {
    this.fatigue = fatigue;
    this.sections = sections;
    this.beta0 = beta0 == null ? USUAL_BETA0 : beta0;
    this.targetBeta =
        targetBeta == null ? StandardNormal.index(fatigue.repairProbability()) : targetBeta;
    this.curve = new FatigueProfile(fatigue, 0, 1, this.beta0, this.targetBeta);
  }

  public double targetBeta() {
    return targetBeta;
  }

  public Wear firstToReachTarget() {
    return Collections.min(sections, Comparator.comparingDouble(this::spareYears));
  }

  public Profile profile(Wear section) {
    return new FatigueProfile(fatigue, section.damage(), section.annualDamage(), beta0, targetBeta);
  }

  /** The ids of the sections, other than the one followed, that reach the target in time too. */
  public List<String> othersReachingTarget(Wear followed, double horizonYears) {
    double trafficYears = curve.wearAddedBy(horizonYears);
    return sections.stream()
        .filter(one -> !one.equals(followed) && spareYears(one) < trafficYears)
        .map(Wear::section)
        .toList();
  }

  private double spareYears(Wear section) {
    return curve.spareYears(section.damage(), section.annualDamage(), targetBeta);
  }
}
