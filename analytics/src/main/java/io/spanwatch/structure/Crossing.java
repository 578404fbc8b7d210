package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

import io.spanwatch.loads.Axles;

/**
 * The exact histories of one vehicle at many sections of a girder.
 *
 * <p>The support moments are followed once for each vehicle. A section then needs a sweep of its
 * own only while an axle is on its span. Where a line only rises or only falls under the whole
 * vehicle, so does the effect, and the axles' passage over a support there is skipped. Nothing is
 * allocated for a vehicle, and an instance serves one thread.
 */
public final class Crossing {
  private final double[] supportsM;
  private final double[][] supportJumps;
  private final double[][] supportCubics;

  /** How far a support moment's line is steady around the support before it, and the one past. */
  private final double[] steadyBeforeM;

  private final double[] steadyPastM;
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
    supportCubics = new double[last + 1][];
    steadyBeforeM = new double[last + 1];
    steadyPastM = new double[last + 1];
    carryOvers = new double[last + 1];
    arrivingCubics = new double[last + 1][TERMS];
    before = new DistantHistory[last + 1];
    past = new DistantHistory[last + 1];
    before[0] = new DistantHistory(Side.BEFORE, null, 0);
    past[last] = new DistantHistory(Side.PAST, null, 0);
    for (int support = 1; support < last; support++) {
      supportCubics[support] = beam.supportMomentCubics(support);
      supportJumps[support] = InfluenceLine.jumps(supportsM, supportCubics[support]);
      InfluenceLine line = new InfluenceLine(supportsM, supportCubics[support]);
      steadyBeforeM[support] =
          Math.min(spanM(support - 1), line.steadyAroundM(supportsM[support - 1]));
      steadyPastM[support] = Math.min(spanM(support), line.steadyAroundM(supportsM[support + 1]));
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
      followBefore(support);
      followPast(support);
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
    if (sweep.fitsIn(station.steadyAtFirstM)) {
      sweep.startPast(span, station.firstPiece, 0);
    } else {
      sweep.startBefore(span, arrivingCubics[span], station.shareOfMomentBefore);
      history.add(sweep.cubic[0]);
    }
    if (sweep.fitsIn(station.steadyAtSecondM)) {
      sweep.march(station.jumps, station.kink, sweep.front(span + 1), history);
    } else {
      sweep.march(station.jumps, station.kink, sweep.rear(span + 1), history);
      history.add(sweep.cubic[0]);
    }
    past[span + 1].addTo(history, station.shareOfMomentPast, gate);
    return history;
  }

  /** The history of any vehicle on any line, which holds until the next call. */
  public History along(InfluenceLine line, Axles axles, Heading heading) {
    line.trace(lineSweep, axles, heading, history);
    return history;
  }

  /** Follows a support's moment while the first axle crosses the span before it. */
  private void followBefore(int support) {
    if (sweep.fitsIn(steadyBeforeM[support])) {
      sweep.startPast(support - 1, supportCubics[support], TERMS * (support - 1));
    } else {
      sweep.startBefore(support - 1, arrivingCubics[support - 1], carryOvers[support]);
    }
    follow(support, sweep.front(support), before[support].nearest);
    before[support].summarise();
    System.arraycopy(sweep.cubic, 0, arrivingCubics[support], 0, TERMS);
  }

  /** Goes on from there, and follows it while the last axle crosses the span past it. */
  private void followPast(int support) {
    if (sweep.fitsIn(spanM(support))) {
      sweep.startPast(support, supportCubics[support], TERMS * support);
    } else {
      follow(support, sweep.rear(support), history);
    }
    int next = support + 1;
    int to = sweep.fitsIn(steadyPastM[support]) ? sweep.front(next) : sweep.rear(next);
    follow(support, to, past[support].nearest);
  }

  private void follow(int support, int to, History into) {
    into.clear();
    sweep.march(supportJumps[support], Sweep.Kink.NONE, to, into);
    into.add(sweep.cubic[0]);
  }

  private double spanM(int span) {
    return supportsM[span + 1] - supportsM[span];
  }
}
