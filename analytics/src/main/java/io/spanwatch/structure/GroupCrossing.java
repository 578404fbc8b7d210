package io.spanwatch.structure;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;
import java.util.ArrayList;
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
    SpanStations[] bySpan = start(stations, axles.start());
    while (bySpan.length > 0 && axles.advance()) {
      if (axles.crossing.isEmpty()) {
        for (SpanStations span : bySpan) {
          span.addEmpty();
        }
      } else {
        moments.load(axles.crossing, axles.lengthS());
        for (SpanStations span : bySpan) {
          span.follow(moments, axles.fromS(), axles.lengthS());
        }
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

  /** Clears the histories, and gathers neighbours in the list that lie on one span. */
  private SpanStations[] start(List<Station> stations, double timeS) {
    Station[] all = stations.toArray(new Station[0]);
    stationCount = all.length;
    if (histories.length < stationCount) {
      histories = new TimedHistory[stationCount];
      Arrays.setAll(histories, i -> new TimedHistory());
    }
    List<SpanStations> bySpan = new ArrayList<>();
    int from = 0;
    for (int i = 0; i < all.length; i++) {
      histories[i].start(timeS, all[i].kink.valueJump() != 0);
      if (i + 1 == all.length || all[i + 1].span != all[i].span) {
        bySpan.add(new SpanStations(all, histories, from, i + 1));
        from = i + 1;
      }
    }
    return bySpan.toArray(new SpanStations[0]);
  }
}
