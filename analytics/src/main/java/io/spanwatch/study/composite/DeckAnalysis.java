package io.spanwatch.study.composite;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.LimitState;
import io.spanwatch.reliability.RandomVector;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One metre of the deck as a transverse beam on the girders' webs, with a cantilever on each side.
 */
final class DeckAnalysis {
  private static final double LM2_AXLE_KN = 400;
  private static final double FOOTWAY_POINT_KN = 10;

  private final Deck deck;
  private final Materials materials;
  private final double[] supportsM;
  private final ContinuousBeam beam;

  DeckAnalysis(Deck deck, double[] supportsM, Materials materials) {
    this.deck = deck;
    this.materials = materials;
    this.supportsM = supportsM;
    this.beam =
        ContinuousBeam.of(
            IntStream.range(1, supportsM.length)
                .mapToDouble(i -> supportsM[i] - supportsM[i - 1])
                .toArray());
  }

  List<Checkpoint> checkpoints(double everyM) {
    DoubleStream zoneEdges =
        deck.zones().stream()
            .flatMapToDouble(z -> DoubleStream.of(z.strip().fromM(), z.strip().toM()));
    double[] breaksM =
        Stream.of(DoubleStream.of(0, deck.widthM()), Arrays.stream(supportsM), zoneEdges)
            .flatMapToDouble(edges -> edges)
            .sorted()
            .toArray();
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (double xM : Checkpoint.stationsM(breaksM, everyM)) {
      Deck.Slab slab = deck.slabAt(xM);
      Demand sagging = demand(Effect.MOMENT, xM, 1);
      Demand hogging = demand(Effect.MOMENT, xM, -1);
      Face bottom = new Face(slab.bottomBarsMm2PerM(), slab.thicknessMm() - slab.bottomCoverMm());
      Face top = new Face(slab.topBarsMm2PerM(), slab.thicknessMm() - slab.topCoverMm());
      Face tensioned = hogging.mean() > sagging.mean() ? top : bottom;
      List<Checkpoint.Mode> bending = new ArrayList<>();
      List<Checkpoint.Mode> shear = new ArrayList<>();
      for (int sign : new int[] {1, -1}) {
        Demand moment = sign > 0 ? sagging : hogging;
        if (canOccur(moment)) {
          bending.add(bending(sign > 0 ? bottom : top, moment, materials));
        }
        Demand force = demand(Effect.SHEAR, xM, sign);
        if (canOccur(force)) {
          shear.add(shear(tensioned, force, materials));
        }
      }
      checkpoints.add(new Checkpoint(Check.DECK_BENDING, xM, bending));
      checkpoints.add(new Checkpoint(Check.DECK_SHEAR, xM, shear));
    }
    return checkpoints;
  }

  /** A layer of bars, and its nominal depth from the other face. */
  record Face(double barsMm2, double depthMm) {
    /** Eq. 10: the cover is 10 mm more than its nominal value, give or take as much. */
    Distribution effectiveDepthMm() {
      return new Distribution.Normal(depthMm - 10, 10);
    }

    Distribution areaMm2(double left) {
      return new Distribution.Normal(left * barsMm2, 0.02 * barsMm2);
    }
  }

  /** Eq. 9: As fy 0.9 d - M. */
  static Checkpoint.Mode bending(Face face, Demand moment, Materials materials) {
    Distribution strength = materials.barYieldMpa();
    return (area, material) ->
        beta(
            face,
            area,
            new Distribution.Normal(material * strength.mean(), strength.sd()),
            moment,
            x -> x[0] * x[1] * 0.9 * x[2] / 1e6 - x[3]);
  }

  /**
   * Eq. 11: 0.18 k ∛(100 ρ fc) b d - V, with k = 1 + √(200 / d), and Eurocode 2's caps of 2 on k
   * and 0.02 on ρ. Both sides are cubed, which keeps the surface and spares the search the root's
   * vertical slope at fc = 0.
   */
  static Checkpoint.Mode shear(Face face, Demand force, Materials materials) {
    LimitState cubed =
        x -> {
          double rest = 0.18 * Math.min(2, 1 + Math.sqrt(200 / x[2])) * x[2];
          double underRoot = 100 * Math.min(0.02, x[0] / (1e3 * x[2])) * x[1];
          return rest * rest * rest * underRoot - x[3] * x[3] * x[3];
        };
    return (area, material) -> beta(face, area, materials.concreteMpa(), force, cubed);
  }

  private static double beta(
      Face face, double areaLeft, Distribution strength, Demand demand, LimitState limitState) {
    RandomVector variables =
        RandomVector.independent(
            face.areaMm2(areaLeft),
            strength,
            face.effectiveDepthMm(),
            new Distribution.Normal(demand.mean(), demand.sd()));
    return Form.designPoint(variables, limitState).beta();
  }

  /** Leaves out a direction that the loads all but never take, and the deck's unloaded edge. */
  private static boolean canOccur(Demand demand) {
    return demand.mean() + 5 * demand.sd() > 0.5;
  }

  /** The effect in one direction, in kN or kNm for each metre of bridge. */
  Demand demand(Effect effect, double xM, int sign) {
    DoubleUnaryOperator unsigned = influence(effect, xM);
    DoubleUnaryOperator line = y -> sign * unsigned.applyAsDouble(y);
    return Demand.ZERO
        .plus(deck.selfWeight(line), Demand.DECK_SELF_COV)
        .plus(deck.deadLoad(line), Demand.DEAD_COV)
        .plus(traffic(line, xM), Demand.VARIABLE_COV);
  }

  /** The worse of LM1 with the crowd, and LM2 with the point load on a footway. */
  private double traffic(DoubleUnaryOperator line, double xM) {
    Areas areas = new Areas(deck.widthM(), line);
    double spreadM = (2 * deck.surfacingMm() + deck.slabAt(xM).thicknessMm()) / 1e3;
    DoubleUnaryOperator tandemWheel =
        y -> {
          double widthM = carryingWidthM(y, xM, 0.4 + spreadM);
          return areas.meanAround(y, 0.4 + spreadM) * Math.max(1 / widthM, 2 / (widthM + 1.2));
        };
    double lm1 = Lanes.worst(deck.carriageway(), tandemWheel, Areas.adverse(deck.widthM(), line));
    DoubleUnaryOperator lm2Wheel =
        y -> areas.meanAround(y, 0.6 + spreadM) / carryingWidthM(y, xM, 0.35 + spreadM);
    double lm2 = LM2_AXLE_KN * largest(deck.carriageway(), 1.3, y -> Lanes.axleEffect(lm2Wheel, y));
    double footprintM = 0.1 + deck.slabAt(xM).thicknessMm() / 1e3;
    DoubleUnaryOperator foot =
        y -> areas.meanAround(y, footprintM) / carryingWidthM(y, xM, footprintM);
    double point =
        deck.footways().stream().mapToDouble(f -> largest(f, 0.05, foot)).max().orElse(0);
    return Math.max(lm1 + deck.footwayLoad(line), lm2 + FOOTWAY_POINT_KN * point);
  }

  /**
   * The length of bridge that carries a wheel: its patch, plus half the slab's span. On a
   * cantilever the load spreads at 45 degrees in plan on its way to the section.
   */
  private double carryingWidthM(double wheelM, double sectionM, double patchM) {
    for (int i = 1; i < supportsM.length; i++) {
      if (wheelM >= supportsM[i - 1] && wheelM <= supportsM[i]) {
        return patchM + (supportsM[i] - supportsM[i - 1]) / 2;
      }
    }
    return patchM + 2 * Math.abs(wheelM - sectionM);
  }

  private static double largest(Deck.Strip strip, double insetM, DoubleUnaryOperator effect) {
    double travelM = Math.max(0, strip.toM() - strip.fromM() - 2 * insetM);
    int steps = 1 + (int) (travelM / 0.01);
    double largest = 0;
    for (int i = 0; i <= steps; i++) {
      largest =
          Math.max(largest, effect.applyAsDouble(strip.fromM() + insetM + travelM * i / steps));
    }
    return largest;
  }

  DoubleUnaryOperator influence(Effect effect, double xM) {
    double firstM = supportsM[0];
    double lastM = supportsM[supportsM.length - 1];
    boolean moment = effect == Effect.MOMENT;
    if (xM < firstM) {
      return y -> y > xM ? 0 : moment ? y - xM : -1;
    }
    if (xM > lastM) {
      return y -> y < xM ? 0 : moment ? xM - y : 1;
    }
    InfluenceLine line = beam.influenceLine(effect, xM - firstM);
    EndMoments ends = EndMoments.of(line, beam.lengthM());
    return y ->
        y < firstM
            ? (y - firstM) * ends.left()
            : y > lastM ? (lastM - y) * ends.right() : line.ordinate(y - firstM);
  }
}
