package io.spanwatch.strength;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Extremes;
import io.spanwatch.structure.InfluenceLine;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignLoadTest {
  @Test
  void lm1OnASimpleSpanMatchesAHandCalculation() {
    InfluenceLine line = ContinuousBeam.of(20).influenceLine(Effect.MOMENT, 10);
    // One axle at midspan and one 1.2 m away: ordinates 5 and 4.4. The area is 50.
    assertThat(DesignLoad.LM1.effect(line, 0).max()).isCloseTo(300 * 9.4 + 27 * 50, within(1e-6));
    assertThat(DesignLoad.LM1.effect(line, 2).max()).isCloseTo(100 * 9.4 + 7.5 * 50, within(1e-6));
    assertThat(DesignLoad.LM1.effect(line, 3).max()).isCloseTo(7.5 * 50, within(1e-6));
  }

  /** Frangopol and Han's Tables 1 and 5, which come from the code's loads in kips and feet. */
  @ParameterizedTest
  @CsvSource({"9.5, 566.91, 268.84", "15.1, 1100.82, 330.75", "32.3, 3428.07, 442.93"})
  void hl93MatchesThePublishedLoadEffects(double spanM, double momentKnm, double shearKn) {
    Function<InfluenceLine, Extremes> lane = line -> DesignLoad.HL93.effect(line, 0);
    assertThat(DesignLoad.largestOnSimpleSpan(spanM, Effect.MOMENT, lane))
        .isCloseTo(momentKnm, withinPercentage(2));
    assertThat(DesignLoad.largestOnSimpleSpan(spanM, Effect.SHEAR, lane))
        .isCloseTo(shearKn, withinPercentage(2));
  }

  @Test
  void theDamageIndexHasVenanzisValuesAndNoStep() {
    Degradation paper = Degradation.of(150);
    assertThat(paper.lostShare(30)).isCloseTo(0.1033, within(5e-5));
    assertThat(paper.lostShare(60)).isCloseTo(0.2921, within(5e-5));
    assertThat(paper.lostShare(112.5001)).isCloseTo(0.75, within(1e-5));
    // By hand: 1 - 0.25^-0.5 · 0.1^1.5.
    assertThat(paper.lostShare(135)).isCloseTo(0.936754, within(1e-6));
    assertThat(paper.lostShare(200)).isEqualTo(1);
  }

  @Property(tries = 200, seed = "1")
  void damageNeverFalls(
      @ForAll @DoubleRange(min = 0, max = 1) double omega,
      @ForAll @DoubleRange(min = 0.1, max = 10) double rho,
      @ForAll @DoubleRange(min = 0, max = 120) double age) {
    Degradation model = new Degradation(100, omega, rho);
    assertThat(model.lostShare(age + 0.5)).isBetween(model.lostShare(age), 1.0);
  }
}
