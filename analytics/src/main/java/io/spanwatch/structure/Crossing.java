package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

import io.spanwatch.loads.Axles;

/**
 * The exact histories of one vehicle at many sections of a girder.
 *
 * <p>The support moments are followed once for each vehicle. A section then needs a sweep of its
 * own only while an axle is on its span. Nothing is allocated for a vehicle, and an instance serves
 * one thread.
 */
public final class Crossing {
  private final double[] supportsM;
  private final double[][] supportJumps;
  private final double[] carryOvers;
  private final double[][] arrivingCubics;
  private final DistantHistory[] before;
  private final DistantHistory[] past;
  private final Sweep sweep = new Sweep();
  private final Sweep lineSweep = new Sweep();
  private final History history = new History();

  /** Prepares for vehicles on this girder. */
  public Crossing(ContinuousBeam beam) {
    supportsM = beam.supportsM();
    int last = supportsM.length - 1;
    supportJumps = new double[last + 1][];
    carryOvers = new double[last + 1];
    arrivingCubics = new double[last + 1][TERMS];
    before = new DistantHistory[last + 1];
    past = new DistantHistory[last + 1];
    before[0] = new DistantHistory(Side.BEFORE, null, 0);
    past[last] = new DistantHistory(Side.PAST, null, 0);
    for (int support = 1; support < last; support++) {
      supportJumps[support] = InfluenceLine.jumps(supportsM, beam.supportMomentCubics(support));
      carryOvers[support] = beam.carryOver(support - 1, support);
      before[support] = new DistantHistory(Side.BEFORE, before[support - 1], carryOvers[support]);
    }
    for (int support = last - 1; support > 0; support--) {
      past[support] =
          new DistantHistory(Side.PAST, past[support + 1], beam.carryOver(support + 1, support));
    }
  }

  /** Sends a vehicle across. {@link #at} then answers for it. */
  public void start(Axles axles, Heading heading) {
    sweep.place(axles, heading, supportsM);
    int last = supportsM.length - 1;
    for (int support = 1; support < last; support++) {
      double[] jumps = supportJumps[support];
      resume(support - 1, carryOvers[support]);
      follow(jumps, sweep.front(support - 1), sweep.front(support), before[support].nearest);
      before[support].summarise();
      System.arraycopy(sweep.cubic, 0, arrivingCubics[support], 0, TERMS);
      follow(jumps, sweep.front(support), sweep.rear(support), history);
      follow(jumps, sweep.rear(support), sweep.rear(support + 1), past[support].nearest);
    }
    for (int support = last - 1; support > 0; support--) {
      past[support].summarise();
    }
  }

  /**
   * The history at a station of this girder, which holds until the next call. It has the true
   * extremes and every cycle whose range is above {@code gate}. For a vehicle heading in reverse it
   * runs backwards in time.
   */
  public History at(Station station, double gate) {
    int span = station.span;
    history.clear();
    before[span].addTo(history, station.shareOfMomentBefore, gate);
    resume(span, station.shareOfMomentBefore);
    sweep.march(station.jumps, station.kink, sweep.front(span), sweep.rear(span + 1), history);
    past[span + 1].addTo(history, station.shareOfMomentPast, gate);
    return history;
  }

  /** The history of any vehicle on any line, which holds until the next call. */
  public History along(InfluenceLine line, Axles axles, Heading heading) {
    line.trace(lineSweep, axles, heading, history);
    return history;
  }

  private void follow(double[] jumps, int from, int to, History into) {
    into.clear();
    sweep.march(jumps, Sweep.Kink.NONE, from, to, into);
  }

  /** Sets the sweep to a multiple of a support's moment as the first axle arrives there. */
  private void resume(int support, double factor) {
    for (int term = 0; term < TERMS; term++) {
      sweep.cubic[term] = factor * arrivingCubics[support][term];
    }
  }
}
