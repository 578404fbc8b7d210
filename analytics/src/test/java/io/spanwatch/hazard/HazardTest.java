package io.spanwatch.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class HazardTest {
  /** For λ = k0 · IM^-k, the rate is k0 θ^-k exp(k² β² / 2), however coarse the table. */
  @Property(tries = 100, seed = "1")
  void aPowerLawMatchesItsClosedForm(
      @ForAll @DoubleRange(min = 1, max = 4) double k,
      @ForAll @DoubleRange(min = 0.1, max = 2) double median,
      @ForAll @DoubleRange(min = 0.05, max = 0.8) double dispersion) {
    assertThat(powerLaw(k).rateOf(new Fragility(median, dispersion)::probabilityAt))
        .isCloseTo(closedForm(k, median, dispersion), withinPercentage(1e-4));
  }

  @Test
  void aDemandModelMatchesCornellsClosedForm() {
    // k0 (C / a)^(-k / b) exp(k² (βD² + βC²) / 2 b²).
    Fragility fragility = new Fragility(0.04, 0.3).underDemand(0.05, 1.25, 0.4);
    assertThat(powerLaw(2.5).rateOf(fragility::probabilityAt))
        .isCloseTo(1e-4 * Math.pow(0.8, -2) * Math.exp(2 * 0.25), withinPercentage(1e-4));
  }

  @Test
  void successiveStatesAreNotAddedTwice() {
    HazardLoss loss = hazard(powerLaw(2), new Fragility(0.3, 0.5), new Fragility(0.9, 0.5)).loss();
    double light = -Math.expm1(-closedForm(2, 0.3, 0.5));
    double heavy = -Math.expm1(-closedForm(2, 0.9, 0.5));
    assertThat(loss.expectedAnnualLoss())
        .isCloseTo((light - heavy) * 100 + heavy * 1000, withinPercentage(1e-4));
    assertThat(loss.warnings()).isEmpty();
  }

  @Test
  void crossingFragilitiesGiveNoNegativeLoss() {
    HazardLoss loss = hazard(powerLaw(3), new Fragility(0.5, 0.1), new Fragility(0.6, 0.9)).loss();
    assertThat(loss.damageStates().get(0).expectedAnnualLoss()).isPositive();
  }

  @Test
  void aCurveThatEndsAtZeroLosesNoEvents() {
    IntensityCurve curve =
        new IntensityCurve(List.of(0.1, 0.2, 0.4, 0.8), List.of(0.01, 0.01, 0.0, 0.0));
    assertThat(curve.rateOf(level -> 1)).isCloseTo(0.01, within(1e-15));
  }

  @Test
  void aCurveThatIsTooShortIsSaidToBe() {
    IntensityCurve curve = new IntensityCurve(List.of(0.3, 0.5), List.of(0.01, 0.002));
    assertThat(hazard(curve, new Fragility(0.3, 0.5), new Fragility(3, 0.3)).loss().warnings())
        .satisfiesExactly(
            light -> assertThat(light).contains("'light'", "lower levels"),
            heavy -> assertThat(heavy).contains("'heavy'", "higher levels"));
  }

  private static Hazard hazard(IntensityCurve curve, Fragility light, Fragility heavy) {
    return new Hazard(
        "quake",
        "PGA in g",
        curve,
        List.of(
            new Hazard.DamageState("light", light, 100),
            new Hazard.DamageState("heavy", heavy, 1000)));
  }

  private static double closedForm(double k, double median, double dispersion) {
    return 1e-4 * Math.pow(median, -k) * Math.exp(k * k * dispersion * dispersion / 2);
  }

  private static IntensityCurve powerLaw(double k) {
    List<Double> levels = List.of(1e-5, 0.01, 0.5, 500.0);
    return new IntensityCurve(levels, levels.stream().map(x -> 1e-4 * Math.pow(x, -k)).toList());
  }
}
