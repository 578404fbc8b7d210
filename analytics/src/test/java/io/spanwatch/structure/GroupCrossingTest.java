package io.spanwatch.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.fatigue.ClosedLoop;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.GroupCrossing.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Holds the shared work to its slow twin, {@link Convoy}, which sums every axle on each section's
 * own line and is itself held to small steps in time.
 */
class GroupCrossingTest {
  private static final Axles POINT = Axles.of(new double[] {100}, new double[0]);

  private record Case(ContinuousBeam beam, List<Station> stations, List<Member> members) {
    static Case from(long seed, int vehicles) {
      Random random = new Random(seed);
      int spans = 1 + random.nextInt(6);
      // Whole numbers make axles pass supports, sections and each other at the same instant.
      boolean whole = random.nextBoolean();
      ContinuousBeam beam =
          ContinuousBeam.of(
              draw(random, spans, 2, random.nextBoolean() ? 8 : 50, whole),
              draw(random, spans, 1, 4, false));
      List<Station> stations = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        double xM =
            random.nextInt(3) == 0
                ? beam.supportsM()[random.nextInt(spans + 1)]
                : draw(random, 1, 0, beam.lengthM(), whole)[0];
        stations.add(
            beam.station(Effect.values()[random.nextInt(2)], xM, Side.values()[random.nextInt(2)]));
      }
      List<Member> members = new ArrayList<>();
      for (int i = 0; i < vehicles; i++) {
        int axles = 1 + random.nextInt(7);
        double speedMps = whole ? 10 * (1 + random.nextInt(2)) : random.nextDouble(3, 30);
        members.add(
            new Member(
                random.nextDouble(-0.3, 1),
                Axles.of(draw(random, axles, 20, 150, whole), draw(random, axles - 1, 1, 9, whole)),
                draw(random, 1, 0, 10.0 * vehicles, whole)[0] / 10,
                random.nextBoolean() ? speedMps : -speedMps));
      }
      return new Case(beam, stations, members);
    }

    static double[] draw(Random random, int count, double least, double most, boolean whole) {
      return random.doubles(count, least, most).map(x -> whole ? Math.floor(x) : x).toArray();
    }

    GroupCrossing traced() {
      GroupCrossing crossing = new GroupCrossing(beam);
      crossing.trace(List.of(new Member(9, POINT, -5, 1)), stations.subList(1, 3));
      crossing.trace(members, stations);
      return crossing;
    }

    /** The sum of load times ordinate. */
    double effectAt(InfluenceLine line, double timeS) {
      double sum = 0;
      for (Member member : members) {
        double xM = member.velocityMps() * (timeS - member.atZeroS());
        for (int axle = 0; axle < member.axles().count(); axle++) {
          xM -=
              axle == 0 ? 0 : Math.signum(member.velocityMps()) * member.axles().spacingM(axle - 1);
          sum += member.share() * member.axles().loadKn(axle) * line.ordinate(xM);
        }
      }
      return sum;
    }
  }

  @Property(tries = 2000, seed = "141")
  void sharedWorkChangesNoCycle(@ForAll long seed) {
    assertAgreesWithConvoy(Case.from(seed, 1 + Math.floorMod(seed, 6)));
  }

  @Property(tries = 5, seed = "142")
  void noRoundingBuildsUpInAnHourOfUnbrokenTraffic(@ForAll long seed) {
    assertAgreesWithConvoy(Case.from(seed, 3_600));
  }

  @Property(tries = 300, seed = "143")
  void theAxlesGiveEachPeakAtItsTimeAndNeverMore(@ForAll long seed) {
    Case given = Case.from(seed, 3);
    GroupCrossing crossing = given.traced();
    for (int i = 0; i < given.stations.size(); i++) {
      InfluenceLine line = given.stations.get(i).influenceLine();
      Peaks peaks = crossing.peaks(i);
      // Shear jumps, so its peak lies just to one side of the instant.
      assertThat(
              Math.max(
                  given.effectAt(line, peaks.maxAtS() - 1e-8),
                  given.effectAt(line, peaks.maxAtS() + 1e-8)))
          .isCloseTo(peaks.max(), within(1e-3));
      assertThat(
              Math.min(
                  given.effectAt(line, peaks.minAtS() - 1e-8),
                  given.effectAt(line, peaks.minAtS() + 1e-8)))
          .isCloseTo(peaks.min(), within(1e-3));
      assertThat(
              IntStream.range(-500, 500)
                  .mapToDouble(step -> given.effectAt(line, step / 50.0 + 0.0013))
                  .summaryStatistics())
          .matches(seen -> seen.getMax() <= peaks.max() + 1e-6)
          .matches(seen -> seen.getMin() >= peaks.min() - 1e-6);
    }
  }

  @Example
  void twoLoadsThatMeetAtMidspanAddUp() {
    ContinuousBeam beam = ContinuousBeam.of(20);
    GroupCrossing crossing = new GroupCrossing(beam);
    crossing.trace(
        List.of(new Member(1, POINT, 0, 10), new Member(0.5, POINT, 1.5, -20)),
        List.of(beam.station(Effect.MOMENT, 10, Side.PAST)));
    // By hand: both are at midspan after 1 s, and P L / 4 = 150 * 20 / 4.
    assertThat(crossing.peaks(0).max()).isCloseTo(750, within(1e-9));
    assertThat(crossing.peaks(0).maxAtS()).isCloseTo(1, within(1e-9));
  }

  @Example
  void refusesAVehicleThatStandsStill() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Member(1, POINT, 0, 0))
        .withMessageContaining("speed");
  }

  private static void assertAgreesWithConvoy(Case given) {
    GroupCrossing crossing = given.traced();
    Convoy convoy = new Convoy();
    for (int i = 0; i < given.stations.size(); i++) {
      InfluenceLine line = given.stations.get(i).influenceLine();
      History expected =
          convoy.trace(
              given.members.stream()
                  .map(
                      member ->
                          new Convoy.Member(
                              line,
                              member.share(),
                              member.axles(),
                              member.atZeroS(),
                              member.velocityMps()))
                  .toList());
      assertThat(cubes(crossing.history(i)))
          .isCloseTo(cubes(expected), within(1e-9 * cubes(expected) + 1e-9));
      assertThat(crossing.peaks(i).max()).isCloseTo(convoy.peaks().max(), within(1e-6));
      assertThat(crossing.peaks(i).min()).isCloseTo(convoy.peaks().min(), within(1e-6));
    }
  }

  private static double cubes(History history) {
    ClosedLoop loop = new ClosedLoop();
    return IntStream.range(0, loop.count(history, 0))
        .mapToDouble(cycle -> Math.pow(loop.range(cycle), 3))
        .sum();
  }
}
