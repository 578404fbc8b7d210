package io.spanwatch.study.corrosion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.reliability.AdjacentSystem;
import io.spanwatch.reliability.DesignPoint;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Estimate;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.LimitState;
import io.spanwatch.reliability.RandomVector;
import io.spanwatch.reliability.Sampling;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.Plate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GirderBridgeReliabilityTest {
  /** Bridge B1 of Frangopol and Han's Tables 3 and 5. */
  private static final SteelSection B1 =
      new SteelSection(
          new Plate(1397, 203.2),
          new Plate(228.2, 17.3),
          new Plate(11.2, 572.4),
          new Plate(228.2, 17.3),
          Plate.NONE,
          Double.POSITIVE_INFINITY);

  private static final SteelGirder GIRDER =
      new SteelGirder(
          B1,
          B1,
          SteelGirder.YIELD_MPA,
          SteelGirder.CONCRETE_MPA,
          new SteelCorrosion(
              SteelCorrosion.RATE_MM_PER_YEAR,
              SteelCorrosion.COATING_LIFE_YEARS,
              SteelCorrosion.RESISTANT_RATIO),
          2);
  private static final GirderLoads SHEAR =
      new GirderLoads(
          FailureMode.SHEAR, 4.98, 31.76, 5.92, 5.56, 268.84, 0.565, GirderLoads.DYNAMIC_ALLOWANCE);

  @Test
  void plasticMomentsMatchHandCalculations() {
    // The steel's 14,306.6 mm² at 250 MPa need a block of 120.48 mm; its centroid is 506.7 mm down.
    assertThat(B1.plasticMomentKnm(250, 25, 203.2, 0, 0))
        .isCloseTo(14_306.6 * 250 * (506.7 - 60.24) / 1e6, within(0.1));
    // With no slab: Z = b t (h + t) + tw h² / 4.
    assertThat(B1.plasticMomentKnm(250, 25, 0, 0, 0))
        .isCloseTo(250 * (228.2 * 17.3 * 589.7 + 11.2 * 572.4 * 572.4 / 4) / 1e6, within(1e-6));
  }

  @Test
  void aThinWebBucklesBeforeItYields() {
    assertThat(B1.shearKn(250, 2e5, 0)).isCloseTo(0.58 * 250 * 572.4 * 11.2 / 1e3, within(1e-9));
    // Elastic buckling of 4 mm: 0.58 · 1.57 E k t³ / D.
    assertThat(B1.shearKn(250, 2e5, 7.2)).isCloseTo(0.9106 * 2e5 * 5 * 64 / 572.4e3, within(1e-6));
    assertThat(B1.shearKn(250, 2e5, 12)).isZero();
  }

  @Test
  void lossIsTheRateTimesTheYearsWithoutPaint() {
    SteelCorrosion certain =
        new SteelCorrosion(
            new Distribution.Normal(0.1, 0),
            new Distribution.Normal(15, 0),
            new Distribution.Normal(0.02, 0));
    // Bare from 15 to 25, not at all under the second coat, and from 50 to 60.
    assertThat(certain.lossesMm(new GirderCondition(GirderSteel.CARBON, 60, List.of(25, 35)))[7])
        .isCloseTo(2.0, within(1e-12));
    assertThat(certain.lossesMm(new GirderCondition(GirderSteel.A709_50CR, 60, List.of()))[7])
        .isCloseTo(0.12, within(1e-12));
  }

  @Test
  void aReplacementRestartsOrEndsTheRepainting() {
    GirderSchedule schedule =
        GirderSchedule.repaintedEvery(
            25,
            GirderSteel.CARBON,
            30,
            List.of(
                new GirderSchedule.Replacement(20, GirderSteel.CARBON),
                new GirderSchedule.Replacement(60, GirderSteel.A709_50CR)),
            100);
    assertThat(schedule.repaintYears()).containsExactly(-5, 45);
    assertThat(schedule.conditionIn(20))
        .isEqualTo(new GirderCondition(GirderSteel.CARBON, 50, List.of(25)));
    assertThat(schedule.conditionIn(61))
        .isEqualTo(new GirderCondition(GirderSteel.A709_50CR, 1, List.of()));
  }

  @Test
  void pittingMatchesGeometryAndFicksLaw() {
    // erfc(0.4769) = 0.5, so t = 50² / (4 · 100 · 0.4769²).
    assertThat(StrandPitting.initiationYears(50, 100, 2, 1)).isCloseTo(27.476, within(0.002));
    // Two equal circles through each other's centres overlap by 2/3 - √3 / 2π.
    assertThat(StrandPitting.pittedShare(0.5))
        .isCloseTo(2.0 / 3 - Math.sqrt(3) / (2 * Math.PI), within(1e-12));
    assertThat(StrandPitting.pittedShare(1.2)).isCloseTo(1, within(1e-12));
  }

  @Test
  void prestressedMomentMatchesAHandCalculation() {
    Distribution one = new Distribution.Normal(1, 0);
    StrandPitting pitting = new StrandPitting(12, 50, one, one, one);
    PrestressedGirder girder =
        new PrestressedGirder(new Plate(2000, 200), 200, 1500, 40, 20, one, one, pitting);
    // 30 strands of 87.965 mm² at 1,800 MPa: 4,750.1 kN; c = 114.89 mm; fps = 0.97855 fpu.
    assertThat(girder.capacity(FailureMode.FLEXURE, new double[] {1800, 28, 1500}, 0.5))
        .isCloseTo(4750.1 * 0.97855 * (1.5 - 0.85 * 0.11489 / 2), within(0.5));
  }

  @Test
  void momentsAndTheUnfittedProbabilityMatchPlainMonteCarlo() {
    GirderCondition condition = new GirderCondition(GirderSteel.CARBON, 45, List.of(25));
    RandomVector loads = SHEAR.variables(new Distribution.Normal(0, 0));
    SplittableRandom random = new SplittableRandom(3);
    int count = 200_000;
    double sum = 0;
    double squares = 0;
    double failures = 0;
    for (int i = 0; i < count; i++) {
      double bare = 0;
      for (int years : new int[] {25, 20}) {
        bare +=
            Math.max(
                0, years - SteelCorrosion.COATING_LIFE_YEARS.fromStandard(random.nextGaussian()));
      }
      double[] x = loads.valuesAt(DoubleStream.generate(random::nextGaussian).limit(9).toArray());
      x[0] =
          B1.shearKn(
              random.nextGaussian(238.7, 15.5155),
              random.nextGaussian(2e5, 3800),
              2 * 0.067 * random.nextExponential() * bare);
      sum += x[0];
      squares += x[0] * x[0];
      failures += SHEAR.margin(x) < 0 ? 1 : 0;
    }
    Distribution fitted = resistance(condition).fittedNormal();
    assertThat(fitted.mean()).isCloseTo(sum / count, withinPercentage(0.3));
    assertThat(fitted.sd())
        .isCloseTo(Math.sqrt(squares / count - Math.pow(sum / count, 2)), withinPercentage(1.5));
    assertThat(
            StandardNormal.cdf(
                -reliability(1, GirderCorrelation.CASE_I, ResistanceMethod.UNFITTED)
                    .girderBeta(condition)))
        .isCloseTo(failures / count, withinPercentage(6));
  }

  /** Girders 1 and 4 are replaced in year 5, so they differ from the other two. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.9, 0.1",
    "2, 0.9, 0.9",
    "2, 0.1, 0.1",
    "2, 0.9, 0.1",
    "3, 0.9, 0.9",
    "3, 0.9, 0.1"
  })
  void theSingleIntegralMatchesSamplingOfTheWholeSystem(
      int adjacent, double strength, double corrosion) {
    GirderSchedule old = GirderSchedule.repaintedEvery(25, GirderSteel.CARBON, 0, List.of(), 30);
    List<GirderSchedule.Replacement> once =
        List.of(new GirderSchedule.Replacement(5, GirderSteel.CARBON));
    GirderSchedule newer = GirderSchedule.repaintedEvery(25, GirderSteel.CARBON, 0, once, 30);
    List<GirderSchedule> schedules = List.of(newer, old, old, newer);
    RandomVector loads = SHEAR.variables(new Distribution.Normal(0, 0));
    RandomVector all =
        RandomVector.independent(
            Collections.nCopies(19, new Distribution.Normal(0, 1)).toArray(Distribution[]::new));
    List<LimitState> girders = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      CapacityCurve.Resistance r = resistance(schedules.get(i).conditionIn(28));
      int own = 11 + 2 * i;
      girders.add(
          u -> {
            double[] x = loads.valuesAt(u);
            x[0] =
                r.mean()
                    - Math.sqrt(r.strengthVariance()) * blend(strength, u[9], u[own])
                    - Math.sqrt(r.corrosionVariance()) * blend(corrosion, u[10], u[own + 1]);
            return SHEAR.margin(x);
          });
    }
    List<List<DesignPoint>> points =
        girders.stream().map(g -> List.of(Form.designPoint(all, g))).toList();
    Estimate sampled =
        new AdjacentSystem(4, adjacent)
            .estimate(all, girders, points, new Sampling(1, 0.04, 100_000));
    FailureProfile profile =
        reliability(
                adjacent, new GirderCorrelation(strength, corrosion), ResistanceMethod.NORMAL_FIT)
            .profile(schedules, 30);
    assertThat(profile.annualBeta(28))
        .isCloseTo(StandardNormal.index(sampled.probability()), within(0.08));
  }

  /** Each girder's rate and coating lives are drawn, and correlated as in the report's Eq. 1. */
  @ParameterizedTest
  @CsvSource({"1, 0.9, 0.1", "2, 0.9, 0.1", "2, 0.1, 0.1", "2, 0.9, 0.9", "3, 1, 1"})
  void theUnfittedSystemMatchesPlainMonteCarlo(int adjacent, double strength, double corrosion) {
    RandomVector loads = SHEAR.variables(new Distribution.Normal(0, 0));
    SplittableRandom random = new SplittableRandom(5);
    int count = 100_000;
    double failures = 0;
    for (int i = 0; i < count; i++) {
      double[] shared = DoubleStream.generate(random::nextGaussian).limit(13).toArray();
      double[] x = loads.valuesAt(shared);
      int run = 0;
      for (int girder = 0; girder < 4 && run < adjacent; girder++) {
        double bare = 0;
        for (int coat = 0; coat < 2; coat++) {
          double z = blend(corrosion, shared[9 + coat], random.nextGaussian());
          bare += Math.max(0, 25 - SteelCorrosion.COATING_LIFE_YEARS.fromStandard(z));
        }
        double rate =
            SteelCorrosion.RATE_MM_PER_YEAR.fromStandard(
                blend(corrosion, shared[11], random.nextGaussian()));
        double yieldMpa =
            SteelGirder.YIELD_MPA.fromStandard(blend(strength, shared[12], random.nextGaussian()));
        x[0] = B1.shearKn(yieldMpa, random.nextGaussian(2e5, 3800), 2 * rate * bare);
        run = SHEAR.margin(x) < 0 ? run + 1 : 0;
      }
      failures += run == adjacent ? 1 : 0;
    }
    GirderSchedule schedule =
        GirderSchedule.repaintedEvery(25, GirderSteel.CARBON, 49, List.of(), 1);
    assertThat(
            reliability(
                    adjacent, new GirderCorrelation(strength, corrosion), ResistanceMethod.UNFITTED)
                .profile(schedule, 1)
                .annualBeta(1))
        .isCloseTo(StandardNormal.index(failures / count), within(0.04));
  }

  @Test
  void theWeightedSamplesReachFarIntoTheTail() {
    // By hand: ten bare years at an exponential rate lose more than 8 mm with the chance
    // e^(-8/0.67).
    WeightedDamages losses =
        new SteelCorrosion(
                SteelCorrosion.RATE_MM_PER_YEAR,
                new Distribution.Normal(15, 0),
                SteelCorrosion.RESISTANT_RATIO)
            .weightedLossesMm(new GirderCondition(GirderSteel.CARBON, 25, List.of()));
    assertThat(
            IntStream.range(0, losses.values().length)
                .filter(i -> losses.values()[i] > 8)
                .mapToDouble(i -> losses.weights()[i])
                .sum())
        .isCloseTo(Math.exp(-8 / 0.67), withinPercentage(5));
  }

  @Test
  void lifetimeProbabilityAndRiskFollowEquations3And4() {
    FailureProfile profile = new FailureProfile(new double[] {0.1, 0.2}, new double[] {3, 2});
    assertThat(profile.lifetimeProbability()).isCloseTo(0.28, within(1e-12));
    assertThat(profile.risk(1000, new DiscountRate(0.25))).isCloseTo(80 + 128, within(1e-9));
    assertThat(
            new FailureProfile(new double[] {0.9, 0.9}, new double[2])
                .risk(1000, new DiscountRate(0)))
        .isEqualTo(1000);
  }

  private static double blend(double rho, double shared, double own) {
    return Math.sqrt(rho) * shared + Math.sqrt(1 - rho) * own;
  }

  private static CapacityCurve.Resistance resistance(GirderCondition condition) {
    return new CapacityCurve(GIRDER, FailureMode.SHEAR).resistance(GIRDER.damages(condition));
  }

  private static GirderBridgeReliability reliability(
      int adjacent, GirderCorrelation correlation, ResistanceMethod resistance) {
    return new GirderBridgeReliability(
        new GirderBridge(
            GIRDER, List.of(SHEAR), new AdjacentSystem(4, adjacent), correlation, resistance));
  }
}
