package io.spanwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnCurveTest {
  // By hand: 2e6 (71/100)^3; 5e6 (52.313/40)^5; 2e6 (80/50)^5; 14.4e11 / 100^3; 1.28e11 / 2^3.
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "EN 71, 100, 715822",
        "en71, 40, 19130593",
        "EN shear 80, 50, 20971520",
        "AASHTO C, 100, 1440000",
        "aashto e’, 2, 1.6e10"
      })
  void cyclesToFailure(String detail, double rangeMpa, double cycles) {
    assertThat(SnCurve.named(detail).cyclesToFailure(rangeMpa))
        .isCloseTo(cycles, withinPercentage(1e-3));
  }

  @Test
  void cutOffsAreThoseOfTheStandard() {
    // EN 1993-1-9, 7.1: 0.549 x 0.737 of the category, and 0.457 of it for shear.
    assertThat(SnCurve.en(100).cutOffMpa()).isCloseTo(40.47, withinPercentage(0.02));
    assertThat(SnCurve.enShear(100).cutOffMpa()).isCloseTo(45.73, withinPercentage(0.02));
    assertThat(SnCurve.en(100).damagePerCycle(40.4)).isZero();
  }

  @Test
  void aPartialFactorActsAsALargerRange() {
    assertThat(SnCurve.en(71).dividedBy(1.35).cyclesToFailure(30))
        .isCloseTo(SnCurve.en(71).cyclesToFailure(40.5), withinPercentage(1e-9));
  }

  @Test
  void refusesAnUnknownDetail() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SnCurve.named("AASHTO D'"))
        .withMessageContaining("unknown detail");
  }
}
