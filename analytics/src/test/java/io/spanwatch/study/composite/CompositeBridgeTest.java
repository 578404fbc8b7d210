package io.spanwatch.study.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.Plate;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompositeBridgeTest {
  private static final Deck.Slab SLAB = new Deck.Slab(250, 2000, 2000, 40, 10);

  /** 10 m wide, with a carriageway of 6 m over the girders, which are 6 m apart. */
  private static final Deck DECK =
      new Deck(
          10,
          new Deck.Strip(2, 8),
          List.of(),
          SLAB,
          List.of(),
          100,
          2,
          List.of(new Deck.LineLoad(0, 3)));

  private static final Girders.Section SECTION =
      new Girders.Section(new Plate(500, 40), new Plate(20, 1920), new Plate(500, 40), 0);
  private static final SideActions CALM = new SideActions(0, 0, Double.POSITIVE_INFINITY, 0);
  private static final DegradationCase DM2 = DegradationCase.VENANZI.get(1);

  @Test
  void aLoadOnTheCantileverReachesTheSpanByStatics() {
    DeckAnalysis deck = new DeckAnalysis(DECK, new double[] {2, 8}, Materials.VENANZI);
    assertThat(deck.influence(Effect.MOMENT, 5).applyAsDouble(0)).isCloseTo(-1, within(1e-6));
    assertThat(deck.influence(Effect.SHEAR, 5).applyAsDouble(0)).isCloseTo(2.0 / 6, within(1e-6));
    assertThat(deck.influence(Effect.SHEAR, 5).applyAsDouble(10)).isCloseTo(-2.0 / 6, within(1e-6));
    assertThat(deck.influence(Effect.MOMENT, 1.5).applyAsDouble(0)).isEqualTo(-1.5);
    // Two equal spans carry a quarter of an end moment over to the middle support, reversed.
    DeckAnalysis twoSpans = new DeckAnalysis(DECK, new double[] {2, 5, 8}, Materials.VENANZI);
    assertThat(twoSpans.influence(Effect.MOMENT, 5).applyAsDouble(0)).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void theDecksMidspanMomentMatchesAHandCalculation() {
    Demand moment =
        new DeckAnalysis(DECK, new double[] {2, 8}, Materials.VENANZI).demand(Effect.MOMENT, 5, 1);
    // The two lanes fill the carriageway: wheels at ordinates 0.25 and 1.25, each over 0.85 + 3 m.
    double tandems = (150 + 100) * 1.5 * 2 / (3.85 + 1.2);
    double traffic = tandems + (9 + 2.5) * 2.25;
    assertThat(moment.mean()).isCloseTo(6.25 * (4.5 - 2) + (2 * 4.5 - 3) + traffic, within(0.05));
    assertThat(moment.sd()).isCloseTo(0.2 * traffic, within(0.01));
  }

  @Test
  void theDecksIndicesMatchASeparateOptimiser() {
    // scipy's SLSQP on Eqs. 9 and 11 as printed, the second with its cube root.
    DeckAnalysis.Face face = new DeckAnalysis.Face(2000, 240);
    assertThat(DeckAnalysis.bending(face, new Demand(120, 20), Materials.VENANZI).beta(0.9, 0.8))
        .isCloseTo(2.0686, within(1e-3));
    assertThat(DeckAnalysis.shear(face, new Demand(110, 18), Materials.VENANZI).beta(0.9, 0.8))
        .isCloseTo(4.8000, within(1e-3));
  }

  @Test
  void courbonsSharesAddUpAndLeanToTheNearSide() {
    Girders four =
        new Girders(ContinuousBeam.of(30), List.of(2.0, 4.0, 6.0, 8.0), 0, SECTION, SECTION, 0.2);
    // 1/4 + e d / 20, with e = 3.
    assertThat(IntStream.range(0, 4).mapToDouble(i -> four.share(i).applyAsDouble(8)).toArray())
        .containsExactly(new double[] {-0.2, 0.1, 0.4, 0.7}, within(1e-12));
  }

  @Test
  void deflectionsMatchTheTextbook() {
    assertThat(new Deflection(ContinuousBeam.of(12), 0, 6).influenceLine().ordinate(6))
        .isCloseTo(1728.0 / 48, within(1e-3));
    assertThat(new Deflection(ContinuousBeam.of(12), 0, 6).underCurvature())
        .isCloseTo(144.0 / 8, within(1e-3));
    // Both of two spans loaded: w L⁴ / 192. Under a free curvature: κ L² / 32.
    Deflection twoSpans = new Deflection(ContinuousBeam.of(12, 12), 1, 6);
    InfluenceLine line = twoSpans.influenceLine();
    assertThat(line.positiveArea() + line.negativeArea())
        .isCloseTo(Math.pow(12, 4) / 192, withinPercentage(0.1));
    assertThat(twoSpans.underCurvature()).isCloseTo(144.0 / 32, within(1e-3));
  }

  /** Girder 1 has a share of 0.75 in lane 1 and 0.25 in lane 2, and all of 4/3 of the line load. */
  @Test
  void aSimpleSpanOfIGirdersMatchesAHandCalculation() {
    List<Checkpoint> points = girders(ContinuousBeam.of(30), 0, CALM);
    double self = 31.25 + 0.0784 * 78.5;
    double dead = 6 + 4;
    double uniform = 27 * 0.75 + 7.5 * 0.25;
    double axle = 300 * 0.75 + 200 * 0.25;
    double steelMm4 =
        20 * Math.pow(1920, 3) / 12 + 2 * (20_000 * 980.0 * 980 + 500 * 64_000 / 12.0);
    double slabMm2 = 5000 * 250 / 17.05;
    double axisMm = (78_400 * 1000 + slabMm2 * 2125) / (78_400 + slabMm2);
    double longMm4 =
        steelMm4
            + 78_400 * Math.pow(axisMm - 1000, 2)
            + slabMm2 * (Math.pow(2125 - axisMm, 2) + 62_500 / 12.0);
    double perKnm = 1e6 * axisMm / longMm4;
    double traffic = uniform * 112.5 + axle * (7.5 + 6.9);
    assertThat(at(points, Check.GIRDER_BENDING, 15).beta(DM2, 30))
        .isCloseTo(
            beta(self * 112.5 * 1e9 / steelMm4, dead * 112.5 * perKnm, traffic * perKnm, 0),
            within(0.01));
    double perKn = Math.sqrt(3) * 1e3 / 38_400;
    assertThat(at(points, Check.GIRDER_SHEAR, 0).beta(DM2, 30))
        .isCloseTo(
            beta(self * 15 * perKn, dead * 15 * perKn, (uniform * 15 + axle * 1.96) * perKn, 0),
            within(0.01));
    // 5 w L⁴ / 384, and P b (3 L² - 4 b²) / 48 for each axle, with b = 14.4 m.
    double deflectionM =
        (5 * uniform * 810_000 / 384 + 2 * axle * 14.4 * (2700 - 4 * 14.4 * 14.4) / 48)
            / (210e-6 * longMm4);
    assertThat(at(points, Check.GIRDER_DEFLECTION, 15).beta(DM2, 30))
        .isCloseTo((0.8967 * 30 / 350 - deflectionM) / (0.2 * deflectionM), within(0.02));
  }

  /** Each box takes half of the load and half of the torque, which lane 1 alone makes largest. */
  @Test
  void aBoxInShearWithTorsionAndWindMatchesAHandCalculation() {
    List<Checkpoint> points = girders(ContinuousBeam.of(30), 2, new SideActions(10, 2, 400, 0));
    double perKn = Math.sqrt(3) * 1e3 / 76_800;
    double perKnm = Math.sqrt(3) * 1e6 / (2 * 2000 * 2000 * 20);
    double shear = (34.5 * 15 + 500 * 1.96) / 2;
    double torque = (27 * 1.5 * 15 + (300 * 1.5 + 0.1 * 500 * 2) * 1.96) / 2;
    double expected =
        beta(
            (31.25 + 0.1368 * 78.5) * 15 * perKn,
            7.5 * 15 * perKn + 3 * 5 / 2.0 * 15 * perKnm,
            shear * perKn + torque * perKnm,
            10 * 2 / 2.0 * 15 * perKnm);
    assertThat(at(points, Check.GIRDER_SHEAR, 0).beta(DM2, 30)).isCloseTo(expected, within(0.01));
  }

  @Test
  void aThermalGradientIsRestrainedByOneAndAHalfOverThePierOfTwoSpans() {
    InfluenceLine pier = ContinuousBeam.of(30, 30).influenceLine(Effect.MOMENT, 30);
    assertThat(1 - EndMoments.of(pier, 60).both()).isCloseTo(1.5, within(1e-6));
    SideActions warm = new SideActions(0, 0, Double.POSITIVE_INFINITY, 15);
    assertThat(
            at(girders(ContinuousBeam.of(30, 30), 0, warm), Check.GIRDER_BENDING, 30).beta(DM2, 0))
        .isLessThan(
            at(girders(ContinuousBeam.of(30, 30), 0, CALM), Check.GIRDER_BENDING, 30).beta(DM2, 0)
                - 1);
  }

  /**
   * With nothing left, every girder limit state has failed everywhere: (1.1 + 1.1 + 0.2) C a year.
   */
  @ParameterizedTest
  @CsvSource({"REFERENCE_LENGTH, 1, 1", "REFERENCE_LENGTH, 5, 1", "WHOLE_MEMBER, 5, 3"})
  void repairsCostWhatEquation17SaysWhateverTheMesh(RepairBasis basis, double everyM, int times) {
    Girders girders =
        new Girders(ContinuousBeam.of(36), List.of(2.0, 8.0), 0, SECTION, SECTION, 0.2);
    Materials certain =
        new Materials(
            Materials.VENANZI.barYieldMpa(),
            new Distribution.Normal(380, 1),
            Materials.VENANZI.concreteMpa());
    DegradationCase gone = new DegradationCase("gone", Degradation.NONE, Degradation.of(0.5));
    Alternative only = new Alternative("a", DECK, girders, CALM, certain, 1e-9, 1000);
    CompositeResult result =
        new CompositeStudy(
                "",
                List.of(only),
                gone,
                List.of(),
                2,
                1,
                everyM,
                new CompositeStudy.Costs("EUR", new DiscountRate(0.25), basis))
            .run(done -> {});
    assertThat(result.alternatives().get(0).expectedCostByYear().get(2))
        .isCloseTo(1000 + times * 2400 * (0.8 + 0.64), within(0.1));
  }

  /** In year 30, with Table 1's scatter. */
  private static double beta(double self, double dead, double traffic, double wind) {
    double variance =
        DoubleStream.of(0.07 * 381.26, 0.08 * self, 0.025 * dead, 0.2 * traffic, 0.2 * wind)
            .map(sd -> sd * sd)
            .sum();
    return (0.8967 * 381.26 - self - dead - traffic - wind) / Math.sqrt(variance);
  }

  private static List<Checkpoint> girders(ContinuousBeam beam, double boxWidthM, SideActions side) {
    Girders girders = new Girders(beam, List.of(2.0, 8.0), boxWidthM, SECTION, SECTION, 0.2);
    return new GirderAnalysis(DECK, girders, side, Materials.VENANZI).checkpoints(15);
  }

  private static Checkpoint at(List<Checkpoint> points, Check check, double xM) {
    return points.stream()
        .filter(p -> p.check() == check && Math.abs(p.xM() - xM) < 0.01)
        .findFirst()
        .orElseThrow();
  }
}
