package io.spanwatch.study.composite;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Plate;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The girders as a continuous beam of uniform stiffness. Every limit state is linear in normal
 * variables, so FORM's index is the margin's mean over its deviation.
 */
final class GirderAnalysis {
  /** Steel's modulus over the concrete's: phases 2 and 3 of Venanzi et al. */
  private static final double SHORT_TERM = 6.18;

  private static final double LONG_TERM = 17.05;
  private static final int[] SIGNS = {1, -1};

  private final Girders girders;
  private final ContinuousBeam beam;
  private final Materials materials;
  private final Plate slab;
  private final double curvaturePerM;
  private final List<LoadCases.Loads> forces = new ArrayList<>();
  private final List<LoadCases.Loads> torques = new ArrayList<>();

  GirderAnalysis(Deck deck, Girders girders, SideActions side, Materials materials) {
    this.girders = girders;
    this.beam = girders.beam();
    this.materials = materials;
    int count = girders.positionsM().size();
    slab = new Plate(1e3 * deck.widthM() / count, deck.slab().thicknessMm());
    double depthM = (girders.span().depthMm() + slab.depthMm()) / 1e3;
    curvaturePerM = SideActions.EXPANSION_PER_C * side.gradientC() / depthM;
    for (int girder = 0; girder < count; girder++) {
      forces.add(
          LoadCases.Loads.of(
              deck,
              girders.share(girder),
              girders.loadPerTorque(girder),
              girders.weightKnPerM(),
              side));
    }
    double centreM = girders.centreM();
    for (int sign : girders.isBox() ? SIGNS : new int[0]) {
      torques.add(
          LoadCases.Loads.of(deck, y -> sign * (y - centreM) / count, 1.0 / count, 0, side));
    }
  }

  List<Checkpoint> checkpoints(double everyM) {
    double[] supportsM = beam.supportsM();
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (int span = 0; span + 1 < supportsM.length; span++) {
      double spanM = supportsM[span + 1] - supportsM[span];
      for (double alongM : stationsM(span, spanM, everyM)) {
        double xM = supportsM[span] + alongM;
        Girders.Section section = girders.sectionAt(span, alongM / spanM);
        checkpoints.add(new Checkpoint(Check.GIRDER_BENDING, xM, bending(section, xM)));
        checkpoints.add(new Checkpoint(Check.GIRDER_SHEAR, xM, shear(section, xM, spanM, alongM)));
        if (Math.min(alongM, spanM - alongM) > 0.02 * spanM) {
          checkpoints.add(new Checkpoint(Check.GIRDER_DEFLECTION, xM, deflection(span, alongM)));
        }
      }
    }
    return checkpoints;
  }

  /** The lighter section is also checked where it starts, which is often where it is weakest. */
  private double[] stationsM(int span, double spanM, double everyM) {
    DoubleStream changes =
        DoubleStream.of(girders.pierZone() * spanM, (1 - girders.pierZone()) * spanM)
            .filter(
                m ->
                    !girders
                        .sectionAt(span, m / spanM - 1e-6)
                        .equals(girders.sectionAt(span, m / spanM + 1e-6)));
    return Checkpoint.stationsM(
        DoubleStream.concat(DoubleStream.of(0, spanM), changes).sorted().toArray(), everyM);
  }

  /**
   * Eqs. 12 and 13, as stresses. The steel alone carries the self-weight (phase 1); the rest acts
   * on the short-term and then the long-term section, or in hogging on the steel and the slab's
   * bars.
   */
  private List<Checkpoint.Mode> bending(Girders.Section section, double xM) {
    InfluenceLine line = beam.influenceLine(Effect.MOMENT, xM);
    LoadCases.Envelope envelope = LoadCases.Envelope.of(line);
    double restraint = Math.abs(1 - EndMoments.of(line, beam.lengthM()).both());
    ElasticSection steel = girders.steel(section);
    ElasticSection cracked =
        steel.plus(new Plate(section.slabBarsMm2(), 1), 1, section.depthMm() + slab.depthMm() / 2);
    List<Checkpoint.Mode> modes = new ArrayList<>();
    for (LoadCases.Loads loads : forces) {
      for (int sign : SIGNS) {
        LoadCases moments = envelope.under(loads, sign);
        for (double ratio : new double[] {SHORT_TERM, LONG_TERM}) {
          double thermal = sign * restraint * stiffnessKnm2(ratio) * curvaturePerM;
          ElasticSection acting = sign > 0 ? composite(section, ratio) : cracked;
          for (double heightMm : new double[] {0, section.depthMm()}) {
            double selfStress = steel.stressPerKnm(heightMm);
            modes.add(yielding(moments.demand(selfStress, 0, 0)));
            modes.add(yielding(moments.demand(selfStress, acting.stressPerKnm(heightMm), thermal)));
          }
          if (sign > 0) {
            crushing(section, ratio, moments, thermal).ifPresent(modes::add);
          }
        }
      }
    }
    return modes;
  }

  /** Eq. 13's second branch: the concrete counts where, at mean strengths, it gives way first. */
  private Optional<Checkpoint.Mode> crushing(
      Girders.Section section, double ratio, LoadCases moments, double thermal) {
    ElasticSection acting = composite(section, ratio);
    double concretePerKnm = -acting.stressPerKnm(section.depthMm() + slab.depthMm()) / ratio;
    double spareMpa =
        materials.steelYieldMpa().mean() - moments.self() * girders.steel(section).stressPerKnm(0);
    if (materials.concreteMpa().mean() / concretePerKnm >= spareMpa / acting.stressPerKnm(0)) {
      return Optional.empty();
    }
    Checkpoint.Mode mode =
        Checkpoint.Mode.linear(materials.concreteMpa(), moments.demand(0, concretePerKnm, thermal));
    return Optional.of((area, material) -> mode.beta(1, 1));
  }

  /**
   * Eqs. 14 and 15, divided by Av / √3: fs - √3 (V / Av + T / (2 Ω t)). Every support holds a box
   * against twisting, and its largest torque is taken together with its largest shear.
   */
  private List<Checkpoint.Mode> shear(
      Girders.Section section, double xM, double spanM, double alongM) {
    InfluenceLine line = beam.influenceLine(Effect.SHEAR, xM);
    LoadCases.Envelope envelope = LoadCases.Envelope.of(line);
    double thermal =
        Math.abs(EndMoments.of(line, beam.lengthM()).both())
            * stiffnessKnm2(SHORT_TERM)
            * curvaturePerM;
    double perKn = Math.sqrt(3) * 1e3 / (girders.webs() * section.web().areaMm2());
    List<LoadCases> twists = new ArrayList<>(List.of(LoadCases.NONE));
    double perKnm = 0;
    if (girders.isBox()) {
      double enclosedMm2 = 1e3 * girders.boxWidthM() * section.depthMm();
      perKnm = Math.sqrt(3) * 1e6 / (2 * enclosedMm2 * section.web().widthMm());
      LoadCases.Envelope torque =
          LoadCases.Envelope.of(ContinuousBeam.of(spanM).influenceLine(Effect.SHEAR, alongM));
      int sign = alongM < spanM / 2 ? 1 : -1;
      torques.forEach(
          loads -> twists.add(LoadCases.NONE.combined(0, torque.under(loads, sign), sign)));
    }
    List<Checkpoint.Mode> modes = new ArrayList<>();
    for (LoadCases.Loads loads : forces) {
      for (int sign : SIGNS) {
        for (LoadCases twist : twists) {
          LoadCases stresses = envelope.under(loads, sign).combined(sign * perKn, twist, perKnm);
          modes.add(yielding(stresses.demand(1, 1, perKn * thermal)));
        }
      }
    }
    return modes;
  }

  /** Eq. 16: L / 350 against the variable loads' deflection, which grows as the modulus falls. */
  private List<Checkpoint.Mode> deflection(int span, double alongM) {
    Deflection deflection = new Deflection(beam, span, alongM);
    LoadCases.Envelope envelope = LoadCases.Envelope.of(deflection.influenceLine());
    double thermalM = Math.abs(deflection.underCurvature()) * curvaturePerM;
    Distribution limitM = new Distribution.Normal(beam.spansM()[span] / 350, 0);
    List<Checkpoint.Mode> modes = new ArrayList<>();
    for (LoadCases.Loads loads : forces) {
      LoadCases cases = envelope.under(loads, 1);
      Demand demand =
          Demand.ZERO
              .plus(cases.traffic() / stiffnessKnm2(LONG_TERM), Demand.VARIABLE_COV)
              .plus(cases.wind() / stiffnessKnm2(LONG_TERM), Demand.VARIABLE_COV)
              .plus(thermalM, Demand.VARIABLE_COV);
      if (demand.sd() > 0) {
        modes.add(Checkpoint.Mode.linear(limitM, demand));
      }
    }
    return modes;
  }

  private Checkpoint.Mode yielding(Demand stressMpa) {
    return Checkpoint.Mode.linear(materials.steelYieldMpa(), stressMpa.magnitude());
  }

  private ElasticSection composite(Girders.Section section, double modularRatio) {
    return girders.steel(section).plus(slab, 1 / modularRatio, section.depthMm());
  }

  private double stiffnessKnm2(double modularRatio) {
    return Materials.STEEL_MODULUS_MPA * composite(girders.span(), modularRatio).inertiaMm4() / 1e9;
  }
}
