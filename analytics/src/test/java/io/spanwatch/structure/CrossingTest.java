package io.spanwatch.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.fatigue.ClosedLoop;
import io.spanwatch.loads.Axles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Holds the kernel to its slow twin: a vehicle moved in small steps, and a plain rainflow count.
 */
class CrossingTest {
  private record Case(
      ContinuousBeam beam, Station station, Axles axles, Heading heading, double gateShare) {
    static Case from(long seed) {
      Random random = new Random(seed);
      int spans = 1 + random.nextInt(6);
      // Whole metres make axles cross supports and sections at the same instant.
      boolean whole = random.nextBoolean();
      double longestM = random.nextBoolean() ? 8 : 50;
      ContinuousBeam beam =
          ContinuousBeam.of(
              draw(random, spans, 2, longestM, whole), draw(random, spans, 1, 4, false));
      double xM =
          random.nextInt(3) == 0
              ? beam.supportsM()[random.nextInt(spans + 1)]
              : draw(random, 1, 0, beam.lengthM(), whole)[0];
      int axles = 1 + random.nextInt(7);
      return new Case(
          beam,
          beam.station(Effect.values()[random.nextInt(2)], xM, Side.values()[random.nextInt(2)]),
          Axles.of(draw(random, axles, 20, 150, whole), draw(random, axles - 1, 1, 9, whole)),
          Heading.values()[random.nextInt(2)],
          random.nextBoolean() ? 0 : random.nextDouble());
    }

    static double[] draw(Random random, int count, double least, double most, boolean whole) {
      return random.doubles(count, least, most).map(x -> whole ? Math.floor(x) : x).toArray();
    }
  }

  @Property(tries = 300, seed = "20210")
  void findsTheCyclesOfAFineTimeStep(@ForAll long seed) {
    Case given = Case.from(seed);
    Crossing crossing = new Crossing(given.beam());
    crossing.start(given.axles(), given.heading());
    double exact = cubes(cycles(crossing.at(given.station(), 0), 0));
    double stepped = cubes(plainRainflow(stepped(given)));
    assertThat(exact).isCloseTo(stepped, within(1e-4 * stepped + 1e-9));
  }

  @Property(tries = 10000, seed = "20211")
  void sharedWorkAndTheGateChangeNoCycle(@ForAll long seed) {
    Case given = Case.from(seed);
    Crossing crossing = new Crossing(given.beam());
    History alone = crossing.along(given.station().influenceLine(), given.axles(), given.heading());
    Extremes extremes = alone.extremes();
    double gate = given.gateShare() * given.gateShare() * extremes.range();
    double expected = cubes(cycles(alone, 0).stream().filter(range -> range > gate).toList());

    crossing.start(Axles.of(new double[] {500, 500}, new double[] {25}), Heading.FORWARD);
    crossing.start(given.axles(), given.heading());
    History shared = crossing.at(given.station(), gate);

    assertThat(shared.extremes().max()).isCloseTo(extremes.max(), within(1e-6));
    assertThat(shared.extremes().min()).isCloseTo(extremes.min(), within(1e-6));
    assertThat(cubes(cycles(shared, gate))).isCloseTo(expected, within(1e-8 * expected + 1e-9));
  }

  private static List<Double> cycles(History history, double gate) {
    ClosedLoop loop = new ClosedLoop();
    return IntStream.range(0, loop.count(history, gate)).mapToObj(loop::range).toList();
  }

  private static double cubes(List<Double> ranges) {
    return ranges.stream().mapToDouble(range -> range * range * range).sum();
  }

  /** Steps of 1 cm, and a step to either side of every knot. */
  private static List<Double> stepped(Case given) {
    InfluenceLine line = given.station().influenceLine();
    Axles axles = given.axles();
    double lengthM = given.beam().lengthM();
    boolean forward = given.heading() == Heading.FORWARD;
    double[] behindM = new double[axles.count()];
    for (int axle = 1; axle < behindM.length; axle++) {
      behindM[axle] = behindM[axle - 1] + axles.spacingM(axle - 1);
    }
    TreeSet<Double> travelledM = new TreeSet<>();
    for (int cm = -2; cm < 100 * (lengthM + axles.wheelbaseM() + 1); cm++) {
      travelledM.add(cm / 100.0 + 0.003);
    }
    for (double knotM : line.knotsM()) {
      for (double offsetM : behindM) {
        travelledM.add((forward ? knotM : lengthM - knotM) + offsetM - 1e-8);
        travelledM.add((forward ? knotM : lengthM - knotM) + offsetM + 1e-8);
      }
    }
    List<Double> values = new ArrayList<>();
    for (double frontM : travelledM) {
      double sum = 0;
      for (int axle = 0; axle < behindM.length; axle++) {
        double atM = frontM - behindM[axle];
        sum += axles.loadKn(axle) * line.ordinate(forward ? atM : lengthM - atM);
      }
      values.add(sum);
    }
    return values;
  }

  /** Takes the smallest range out of the loop of reversals until none is left. */
  private static List<Double> plainRainflow(List<Double> values) {
    Collections.rotate(values, -values.indexOf(Collections.max(values)));
    values.add(values.get(0));
    List<Double> turns = new ArrayList<>(List.of(values.get(0)));
    for (double value : values) {
      int last = turns.size() - 1;
      if (last % 2 == 0 ? value < turns.get(last) : value > turns.get(last)) {
        turns.add(value);
      } else {
        turns.set(last, value);
      }
    }
    List<Double> ranges = new ArrayList<>();
    while (turns.size() > 2) {
      int smallest = 0;
      for (int i = 1; i < turns.size() - 1; i++) {
        smallest = rangeAt(turns, i) < rangeAt(turns, smallest) ? i : smallest;
      }
      ranges.add(rangeAt(turns, smallest));
      turns.subList(smallest, smallest + 2).clear();
    }
    return ranges;
  }

  private static double rangeAt(List<Double> turns, int index) {
    return Math.abs(turns.get(index + 1) - turns.get(index));
  }
}
