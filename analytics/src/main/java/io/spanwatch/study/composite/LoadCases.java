package io.spanwatch.study.composite;

import io.spanwatch.strength.DesignLoad;
import io.spanwatch.structure.Extremes;
import io.spanwatch.structure.InfluenceLine;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One effect under each load case, the variable ones placed to push it in one direction. */
record LoadCases(double self, double dead, double traffic, double wind) {
  static final LoadCases NONE = new LoadCases(0, 0, 0, 0);

  /** What reaches one girder along the bridge: forces, or torques. */
  record Loads(
      double selfPerM, double deadPerM, double trafficPerM, double tandemAxle, double windPerM) {

    /**
     * From the line across the deck that gives the girder's part of 1 kN, and of 1 kNm of torque.
     */
    static Loads of(
        Deck deck,
        DoubleUnaryOperator line,
        double perTorque,
        double steelKnPerM,
        SideActions side) {
      double uniform = Lanes.worst(deck.carriageway(), y -> 0, Areas.adverse(deck.widthM(), line));
      double axle = Lanes.worst(deck.carriageway(), line, new Areas(deck.widthM(), y -> 0));
      double allAxlesKn =
          IntStream.range(0, Lanes.count(deck.carriageway()))
              .mapToDouble(DesignLoad::lm1AxleKn)
              .sum();
      double perSideKn = Math.abs(perTorque) * side.leverM();
      return new Loads(
          deck.selfWeight(line) + steelKnPerM,
          deck.deadLoad(line),
          uniform + deck.footwayLoad(line),
          axle + side.centrifugalRatio() * allAxlesKn * perSideKn,
          side.windKnPerM() * perSideKn);
    }
  }

  /** An influence line's areas, and its extremes under a tandem of 1 kN axles. */
  record Envelope(double positiveArea, double negativeArea, Extremes tandem) {
    static Envelope of(InfluenceLine line) {
      return new Envelope(
          line.positiveArea(), line.negativeArea(), line.extremes(DesignLoad.tandem(1)));
    }

    /** Traffic stands only where it does harm; wind blows on the whole length. */
    LoadCases under(Loads loads, int sign) {
      double area = positiveArea + negativeArea;
      return new LoadCases(
          loads.selfPerM * area,
          loads.deadPerM * area,
          loads.trafficPerM * (sign > 0 ? positiveArea : negativeArea)
              + loads.tandemAxle * (sign > 0 ? tandem.max() : tandem.min()),
          sign * loads.windPerM * Math.abs(area));
    }
  }

  /** This times a factor, plus another times its own. */
  LoadCases combined(double factor, LoadCases other, double otherFactor) {
    return new LoadCases(
        factor * self + otherFactor * other.self,
        factor * dead + otherFactor * other.dead,
        factor * traffic + otherFactor * other.traffic,
        factor * wind + otherFactor * other.wind);
  }

  /** Self-weight has a factor of its own, because the steel carries it alone. */
  Demand demand(double selfFactor, double factor, double thermal) {
    return Demand.ZERO
        .plus(selfFactor * self, Demand.GIRDER_SELF_COV)
        .plus(factor * dead, Demand.DEAD_COV)
        .plus(factor * traffic, Demand.VARIABLE_COV)
        .plus(factor * wind, Demand.VARIABLE_COV)
        .plus(factor * thermal, Demand.VARIABLE_COV);
  }
}
