package io.spanwatch.study.maintenance;

import static io.spanwatch.study.corrosion.GirderSteel.A709_50CR;
import static io.spanwatch.study.corrosion.GirderSteel.CARBON;
import static io.spanwatch.study.maintenance.ReplacementScheme.ALL;
import static io.spanwatch.study.maintenance.ReplacementScheme.EXTERIOR;
import static io.spanwatch.study.maintenance.ReplacementScheme.INTERIOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.optimisation.SearchSettings;
import io.spanwatch.reliability.AdjacentSystem;
import io.spanwatch.strength.Plate;
import io.spanwatch.study.corrosion.FailureMode;
import io.spanwatch.study.corrosion.GirderBridge;
import io.spanwatch.study.corrosion.GirderBridgeReliability;
import io.spanwatch.study.corrosion.GirderCorrelation;
import io.spanwatch.study.corrosion.GirderLoads;
import io.spanwatch.study.corrosion.ResistanceMethod;
import io.spanwatch.study.corrosion.SteelCorrosion;
import io.spanwatch.study.corrosion.SteelGirder;
import io.spanwatch.study.corrosion.SteelSection;
import io.spanwatch.study.maintenance.GirderLife.Strategy;
import io.spanwatch.study.maintenance.GirderPlan.Replacement;
import io.spanwatch.study.maintenance.GirderStudy.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class GirderStudyTest {
  private static final GirderCosts COSTS =
      new GirderCosts("USD", 600, 800, 0.8, 30, 69_000, new DiscountRate(0.02));
  private static final Strategy IN_CARBON = new Strategy(CARBON, CARBON, 0, 25);
  private static final GirderBridgeReliability BRIDGE = bridge();

  @Test
  void theSchemesPickTheirGirders() {
    assertThat(Arrays.stream(ReplacementScheme.values()))
        .map(
            scheme ->
                IntStream.range(0, 4).filter(girder -> scheme.includes(girder, 4)).boxed().toList())
        .containsExactly(
            List.of(0, 3), List.of(1, 2), List.of(0, 1), List.of(2, 3), List.of(0, 1, 2, 3));
  }

  @Test
  void costsFollowEquation2() {
    GirderLife life = new GirderLife(BRIDGE, 75, COSTS, GirderRules.usual(75));
    List<Replacement> jobs = List.of(new Replacement(40, EXTERIOR));
    // By hand: four girders are repainted in year 25, the inner two in year 50, and the new two in
    // year 65 unless they are of A709-50CR.
    double common = 600 + 120 / Math.pow(1.02, 25) + 60 / Math.pow(1.02, 50);
    assertThat(life.plan(IN_CARBON, jobs).cost())
        .isCloseTo(common + 640 / Math.pow(1.02, 40) + 60 / Math.pow(1.02, 65), within(1e-9));
    assertThat(life.plan(new Strategy(CARBON, A709_50CR, 0.164, 25), jobs).cost())
        .isCloseTo(common + 640 * 1.164 / Math.pow(1.02, 40), within(1e-9));
  }

  @Test
  void replacementsKeepTheirDistanceFromEachOtherAndFromRepainting() {
    GirderLife life = new GirderLife(BRIDGE, 75, COSTS, GirderRules.usual(75));
    assertThat(IntStream.of(24, 25, 26, 39, 40, 50, 51, 65))
        .map(year -> life.yearsTooSoon(IN_CARBON, List.of(new Replacement(year, ALL))))
        .containsExactly(0, 0, 4 * 14, 4, 0, 0, 4 * 14, 0);
    assertThat(
            life.yearsTooSoon(
                IN_CARBON, List.of(new Replacement(12, EXTERIOR), new Replacement(19, INTERIOR))))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(Objective.class)
  void theFrontIsThatOfFullEnumeration(Objective objective) {
    GirderLife life = new GirderLife(BRIDGE, 45, COSTS, new GirderRules(10, 25, 10, 15, 2, 2));
    List<Replacement> jobs = new ArrayList<>();
    for (ReplacementScheme scheme : ReplacementScheme.values()) {
      IntStream.rangeClosed(10, 25).forEach(year -> jobs.add(new Replacement(year, scheme)));
    }
    List<GirderPlan> all = new ArrayList<>(List.of(life.plan(IN_CARBON, List.of())));
    for (Replacement first : jobs) {
      all.add(life.plan(IN_CARBON, List.of(first)));
      jobs.stream()
          .filter(second -> second.year() >= first.year() + 10)
          .forEach(second -> all.add(life.plan(IN_CARBON, List.of(first, second))));
    }
    all.removeIf(plan -> !plan.keepsRules());
    ToDoubleFunction<GirderPlan> danger =
        objective == Objective.RISK ? GirderPlan::risk : GirderPlan::lifetimeProbability;
    List<GirderPlan> front = run(life, objective).plans();
    assertThat(front).hasSizeGreaterThan(2).isSubsetOf(all);
    for (GirderPlan plan : all) {
      assertThat(front)
          .anyMatch(
              own ->
                  own.cost() <= plan.cost() + 1e-9
                      && danger.applyAsDouble(own) <= danger.applyAsDouble(plan) * (1 + 1e-9));
    }
  }

  @Test
  void showsTheNearestPlanWhenNoneKeepsTheGirdersSafe() {
    GirderLife life = new GirderLife(BRIDGE, 45, COSTS, new GirderRules(10, 25, 10, 15, 9, 1));
    GirderStudy.SteelFront front = run(life, Objective.RISK);
    assertThat(front.meetsTarget()).isFalse();
    assertThat(front.plans())
        .singleElement()
        .matches(plan -> plan.replacements().get(0).scheme() == ALL);
  }

  private static GirderStudy.SteelFront run(GirderLife life, Objective objective) {
    return new GirderStudy(life, 25, List.of(), objective, null, new SearchSettings(1, 100, 250))
        .run(done -> {})
        .fronts()
        .get(0);
  }

  /** Bridge B1 of Frangopol and Han (2022), in shear. */
  private static GirderBridgeReliability bridge() {
    Plate flange = new Plate(228.2, 17.3);
    SteelSection section =
        new SteelSection(
            new Plate(1397, 203.2),
            flange,
            new Plate(11.2, 572.4),
            flange,
            Plate.NONE,
            Double.POSITIVE_INFINITY);
    SteelCorrosion corrosion =
        new SteelCorrosion(
            SteelCorrosion.RATE_MM_PER_YEAR,
            SteelCorrosion.COATING_LIFE_YEARS,
            SteelCorrosion.RESISTANT_RATIO);
    GirderLoads shear =
        new GirderLoads(
            FailureMode.SHEAR,
            4.98,
            31.76,
            5.92,
            5.56,
            268.84,
            0.565,
            GirderLoads.DYNAMIC_ALLOWANCE);
    return new GirderBridgeReliability(
        new GirderBridge(
            new SteelGirder(
                section, section, SteelGirder.YIELD_MPA, SteelGirder.CONCRETE_MPA, corrosion, 2),
            List.of(shear),
            new AdjacentSystem(4, 2),
            GirderCorrelation.CASE_III,
            ResistanceMethod.UNFITTED));
  }
}
