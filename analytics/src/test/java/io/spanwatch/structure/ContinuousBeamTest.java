package io.spanwatch.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.loads.Axles;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Expected values are the closed forms of elementary beam theory. */
class ContinuousBeamTest {
  private static final Offset<Double> EXACT = within(1e-9);

  @Test
  void simpleSpanPeaksAtAbOverL() {
    InfluenceLine line = ContinuousBeam.of(30).influenceLine(Effect.MOMENT, 10);
    assertThat(line.ordinate(10)).isCloseTo(10 * 20 / 30.0, EXACT);
    assertThat(line.positiveArea()).isCloseTo(10 * 20 / 2.0, EXACT);
    assertThat(line.ordinate(-1)).isZero();
    assertThat(line.ordinate(31)).isZero();
  }

  @Test
  void shearJumpsByOneAtTheSection() {
    Extremes shear = ContinuousBeam.of(30).influenceLine(Effect.SHEAR, 10).extremes();
    assertThat(shear.max()).isCloseTo(2 / 3.0, EXACT);
    assertThat(shear.min()).isCloseTo(-1 / 3.0, EXACT);
  }

  @Test
  void pierOfTwoEqualSpans() {
    InfluenceLine line = ContinuousBeam.of(20, 20).influenceLine(Effect.MOMENT, 20);
    assertThat(line.ordinate(10)).isCloseTo(-3 * 20 / 32.0, EXACT);
    assertThat(line.extremes().min()).isCloseTo(-20 / (6 * Math.sqrt(3)), EXACT);
    assertThat(line.negativeArea()).isCloseTo(-20 * 20 / 8.0, EXACT);
  }

  @Test
  void threeEqualSpansUnderUniformLoad() {
    InfluenceLine pier = ContinuousBeam.of(10, 10, 10).influenceLine(Effect.MOMENT, 10);
    assertThat(pier.positiveArea() + pier.negativeArea()).isCloseTo(-10, EXACT);
    assertThat(pier.negativeArea()).isCloseTo(-100 * 7 / 60.0, EXACT);
  }

  @Test
  void aRigidNeighbourMakesAProppedCantilever() {
    ContinuousBeam beam = ContinuousBeam.of(new double[] {16, 16}, new double[] {1, 1e12});
    assertThat(beam.influenceLine(Effect.MOMENT, 16).ordinate(8)).isCloseTo(-3, EXACT);
  }

  @Test
  void shearOnASupportHasTwoSides() {
    ContinuousBeam beam = ContinuousBeam.of(20, 20);
    assertThat(beam.influenceLine(Effect.SHEAR, 20).ordinate(30)).isCloseTo(19 / 32.0, EXACT);
    assertThat(beam.influenceLine(Effect.SHEAR, 20, Side.BEFORE).ordinate(10))
        .isCloseTo(-19 / 32.0, EXACT);
  }

  @Test
  void aSectionIsOnASupportThatDecimalSpansMiss() {
    ContinuousBeam beam = ContinuousBeam.of(10.1, 20.2, 10);
    assertThat(beam.influenceLine(Effect.SHEAR, 30.3, Side.BEFORE).extremes().min())
        .isCloseTo(-1, EXACT);
  }

  @Test
  void tandemOnASimpleSpan() {
    Axles tandem = Axles.of(new double[] {100, 100}, new double[] {2});
    Extremes moment = ContinuousBeam.of(20).influenceLine(Effect.MOMENT, 10).extremes(tandem);
    assertThat(moment.max()).isCloseTo(100 * 5 + 100 * 4, EXACT);
  }

  @Test
  void aTableWithAJumpEqualsTheShearLine() {
    InfluenceLine table =
        InfluenceLine.through(new double[] {0, 5, 5, 20}, new double[] {0, -0.25, 0.75, 0});
    Axles truck = Axles.of(new double[] {60, 140}, new double[] {4});
    Extremes beam = ContinuousBeam.of(20).influenceLine(Effect.SHEAR, 5).extremes(truck);
    assertThat(table.extremes(truck).max()).isCloseTo(beam.max(), EXACT);
    assertThat(table.extremes(truck).min()).isCloseTo(beam.min(), EXACT);
  }

  @Test
  void refusesASectionOffTheGirder() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ContinuousBeam.of(30).influenceLine(Effect.MOMENT, 31))
        .withMessageContaining("from 0 to 30");
  }
}
