package io.spanwatch.strength;

import io.spanwatch.loads.Axles;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Extremes;
import io.spanwatch.structure.Heading;
import io.spanwatch.structure.InfluenceLine;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A code's traffic load on one lane. Its uniform part stands only where it does harm. */
public enum DesignLoad {
  /**
   * EN 1991-2, Load Model 1, on lanes 3 m wide: a tandem 1.2 m apart of 300, 200 and 100 kN axles
   * in lanes 1 to 3, with 9 kN/m² in lane 1 and 2.5 kN/m² elsewhere.
   */
  LM1("LM1"),
  /**
   * AASHTO's HL-93, without the dynamic allowance: 35, 145 and 145 kN at 4.3 m and 4.3 to 9.0 m, or
   * two axles of 110 kN at 1.2 m, with 9.3 kN/m.
   */
  HL93("HL-93");

  private static final List<Axles> HL93_VEHICLES =
      Stream.concat(
              Stream.of(tandem(110)),
              IntStream.rangeClosed(43, 90)
                  .mapToObj(
                      dm -> Axles.of(new double[] {35, 145, 145}, new double[] {4.3, dm / 10.0})))
          .toList();

  private final String label;

  DesignLoad(String label) {
    this.label = label;
  }

  /** LM1's axle load in a lane counted from 0. */
  public static double lm1AxleKn(int lane) {
    return Math.max(0, 300 - 100 * lane);
  }

  /** LM1's uniform load in a lane counted from 0. */
  public static double lm1KnPerM2(int lane) {
    return lane == 0 ? 9 : 2.5;
  }

  /** Two equal axles 1.2 m apart. */
  public static Axles tandem(double axleKn) {
    return Axles.of(new double[] {axleKn, axleKn}, new double[] {1.2});
  }

  /** The bounds of the effect of one whole lane, counted from 0 for the most heavily loaded. */
  public Extremes effect(InfluenceLine line, int lane) {
    if (this == HL93) {
      return envelope(line, HL93_VEHICLES, 9.3);
    }
    List<Axles> tandems = lane < 3 ? List.of(tandem(lm1AxleKn(lane))) : List.of();
    return envelope(line, tandems, 3 * lm1KnPerM2(lane));
  }

  /** The worst of these vehicles, going either way, together with a uniform load. */
  public static Extremes envelope(InfluenceLine line, List<Axles> vehicles, double uniformKnPerM) {
    double max = 0;
    double min = 0;
    for (Axles vehicle : vehicles) {
      for (Heading heading : Heading.values()) {
        Extremes extremes = line.extremes(vehicle, heading);
        max = Math.max(max, extremes.max());
        min = Math.min(min, extremes.min());
      }
    }
    return new Extremes(
        max + uniformKnPerM * line.positiveArea(), min + uniformKnPerM * line.negativeArea());
  }

  /** The largest effect anywhere on a simple span. Moments are tried at every 0.25 % of it. */
  public static double largestOnSimpleSpan(
      double spanM, Effect effect, Function<InfluenceLine, Extremes> load) {
    ContinuousBeam beam = ContinuousBeam.of(spanM);
    return IntStream.rangeClosed(0, effect == Effect.SHEAR ? 0 : 80)
        .mapToDouble(i -> effect == Effect.SHEAR ? 0 : spanM * (0.5 - i / 400.0))
        .map(xM -> load.apply(beam.influenceLine(effect, xM)).max())
        .max()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return label;
  }
}
