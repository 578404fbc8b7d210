package io.spanwatch.structure;

import static io.spanwatch.structure.Sweep.TERMS;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;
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
        moments.load(axles.crossing, axles.lengthS());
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

  /** Takes down one interval at every station, a run of stations on one span at a time. */
  private void follow(Station[] stations, double fromS, double h) {
    for (int next = 0; next < stations.length; ) {
      next = followSpan(stations, next, fromS, h);
    }
  }

  private int followSpan(Station[] stations, int from, double fromS, double h) {
    int span = stations[from].span;
    SpanLoad load = moments.spanLoads[span];
    double[] cubics = moments.cubics;
    int a = TERMS * span;
    int b = a + TERMS;
    double startA = cubics[a + 1];
    double middleA = startA + cubics[a + 2] * h;
    double endA = middleA + (cubics[a + 2] + 3 * cubics[a + 3] * h) * h;
    double startB = cubics[b + 1];
    double middleB = startB + cubics[b + 2] * h;
    double endB = middleB + (cubics[b + 2] + 3 * cubics[b + 3] * h) * h;
    int i = from;
    for (; i < stations.length && stations[i].span == span; i++) {
      double first = stations[i].firstWeight;
      double second = stations[i].secondWeight;
      TimedHistory history = histories[i];
      double c1 = first * startA + second * startB;
      if (load.isEmpty()
          && history.carriesOn(
              c1, first * middleA + second * middleB, first * endA + second * endB)) {
        continue;
      }
      double c0 = first * cubics[a] + second * cubics[b];
      double c2 = first * cubics[a + 2] + second * cubics[b + 2];
      double c3 = first * cubics[a + 3] + second * cubics[b + 3];
      if (load.isEmpty()) {
        history.addPiece(c0, c1, c2, c3, fromS, h);
      } else {
        load.follow(stations[i], history, c0, c1, c2, c3, fromS, h);
      }
    }
    return i;
  }
}
