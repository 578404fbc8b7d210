package io.spanwatch.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.fatigue.ClosedLoop;
import io.spanwatch.loads.Axles;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ConvoyTest {
  @Property(tries = 40, seed = "5")
  void agreesWithSmallStepsInTime(@ForAll long seed, @ForAll boolean shear) {
    Random random = new Random(seed);
    InfluenceLine line =
        ContinuousBeam.of(20, 30, 25)
            .influenceLine(shear ? Effect.SHEAR : Effect.MOMENT, 75 * random.nextDouble());
    List<Convoy.Member> members = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Axles axles =
          Axles.of(random.doubles(3, 30, 150).toArray(), random.doubles(2, 1, 6).toArray());
      double velocityMps = (i == 1 ? -1 : 1) * random.nextDouble(15, 30);
      members.add(
          new Convoy.Member(line, random.nextDouble(), axles, random.nextDouble(4), velocityMps));
    }
    History stepped = new History();
    for (double timeS = -6; timeS < 11; timeS += 2e-4) {
      double sum = 0;
      for (Convoy.Member member : members) {
        double xM = member.velocityMps() * (timeS - member.atZeroS());
        for (int axle = 0; axle < 3; axle++) {
          sum += member.share() * member.axles().loadKn(axle) * line.ordinate(xM);
          xM -= axle < 2 ? Math.signum(member.velocityMps()) * member.axles().spacingM(axle) : 0;
        }
      }
      stepped.add(sum);
    }
    assertThat(cubes(new Convoy().trace(members))).isCloseTo(cubes(stepped), withinPercentage(0.5));
  }

  private static double cubes(History history) {
    ClosedLoop loop = new ClosedLoop();
    return IntStream.range(0, loop.count(history, 0))
        .mapToDouble(cycle -> Math.pow(loop.range(cycle), 3))
        .sum();
  }
}
