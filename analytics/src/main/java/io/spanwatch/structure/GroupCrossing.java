package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;
import static io.spanwatch.structure.TimedHistory.SAME_TIME_S;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.MovingAxles.Axle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The exact histories, at many sections of a girder, of vehicles that cross it together, each at
 * its own steady speed. It gives what {@link Convoy} gives for one section at a time.
 *
 * <p>While no axle passes a support, the support moments are cubics in time. They are built afresh
 * for each such interval, once for all sections. A section blends two of them, and needs more only
 * where its effect turns or an axle is on its span. An instance serves one thread.
 */
public final class GroupCrossing {
  /**
   * A vehicle on the girder.
   *
   * @param share the part of its effect that the girder carries
   * @param atZeroS when its first axle is at x = 0
   * @param velocityMps negative for one that heads in reverse
   */
  public record Member(double share, Axles axles, double atZeroS, double velocityMps) {
    /** Refuses a vehicle that never crosses. */
    public Member {
      Require.finite("the share", share);
      Require.finite("the time in s", atZeroS);
      Require.positive("the speed in m/s", Math.abs(velocityMps));
    }
  }

  private final double[] supportsM;
  private final SupportMoments moments;
  private TimedHistory[] histories = new TimedHistory[0];
  private int stationCount;

  /** Prepares for groups on this girder. */
  public GroupCrossing(ContinuousBeam beam) {
    supportsM = beam.supportsM();
    moments = new SupportMoments(beam);
  }

  /**
   * Sends a group across, from the empty bridge to the empty bridge, and follows it at stations of
   * this girder. {@link #history} and {@link #peaks} then answer for them until the next call.
   */
  public void trace(List<Member> members, List<Station> stations) {
    MovingAxles axles = new MovingAxles();
    for (Member member : members) {
      axles.add(supportsM, member.share, member.axles, member.atZeroS, member.velocityMps);
    }
    Station[] followed = stations.toArray(new Station[0]);
    start(followed, axles.start());
    while (stationCount > 0 && axles.advance()) {
      if (axles.crossing.isEmpty()) {
        for (int i = 0; i < stationCount; i++) {
          histories[i].addEmpty();
        }
      } else {
        moments.load(axles.crossing);
        follow(followed, axles.fromS(), axles.lengthS());
      }
    }
  }

  /** The history at a station, by its place in the list that was traced. */
  public History history(int station) {
    return histories[Objects.checkIndex(station, stationCount)].history;
  }

  /** The extremes at a station, by its place in the list that was traced, and their times. */
  public Peaks peaks(int station) {
    return histories[Objects.checkIndex(station, stationCount)].peaks();
  }

  private void start(Station[] stations, double timeS) {
    stationCount = stations.length;
    if (histories.length < stationCount) {
      histories = new TimedHistory[stationCount];
      Arrays.setAll(histories, i -> new TimedHistory());
    }
    for (int i = 0; i < stationCount; i++) {
      histories[i].start(timeS, stations[i].kink.valueJump() != 0);
    }
  }

  private void follow(Station[] stations, double fromS, double h) {
    double[] cubics = moments.cubics;
    for (int i = 0; i < stations.length; i++) {
      Station station = stations[i];
      int at = TERMS * station.span;
      double first = station.firstWeight;
      double second = station.secondWeight;
      double c0 = first * cubics[at] + second * cubics[at + TERMS];
      double c1 = first * cubics[at + 1] + second * cubics[at + TERMS + 1];
      double c2 = first * cubics[at + 2] + second * cubics[at + TERMS + 2];
      double c3 = first * cubics[at + 3] + second * cubics[at + TERMS + 3];
      if (moments.axleCounts[station.span] > 0) {
        followLoaded(station, histories[i], c0, c1, c2, c3, fromS, h);
      } else {
        histories[i].addPiece(c0, c1, c2, c3, fromS, h);
      }
    }
  }

  /** Adds the effect in a simple span, which is straight until an axle passes the section. */
  private void followLoaded(
      Station station,
      TimedHistory history,
      double c0,
      double c1,
      double c2,
      double c3,
      double fromS,
      double h) {
    Axle[] axles = moments.onSpan[station.span];
    int count = moments.axleCounts[station.span];
    double sectionM = station.kink.xM() - supportsM[station.span];
    double valueJump = station.kink.valueJump();
    double slopeJump = station.kink.slopeJump();
    for (double t = 0; t < h; ) {
      double until = h;
      double value = c0;
      double slope = c1;
      for (int i = 0; i < count; i++) {
        Axle axle = axles[i];
        double aheadM = sectionM - axle.pastKnotM;
        double passes = aheadM * axle.secondsPerM;
        boolean passed = passes <= t + SAME_TIME_S;
        if (!passed && passes < until && passes < h - SAME_TIME_S) {
          until = passes;
        }
        double ordinate = station.firstWeight * axle.pastKnotM;
        double gradient = station.firstWeight;
        if (passed == axle.velocityMps > 0) {
          ordinate += valueJump - slopeJump * aheadM;
          gradient += slopeJump;
        }
        value += axle.loadKn * ordinate;
        slope += axle.loadKn * axle.velocityMps * gradient;
      }
      value += t * (slope + t * (c2 + t * c3));
      slope += t * (2 * c2 + 3 * t * c3);
      history.addPiece(value, slope, c2 + 3 * t * c3, c3, fromS + t, until - t);
      t = until;
    }
  }
}
