package io.spanwatch.ledger.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.loads.Axles;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Heading;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LargestEffectsTest {
  private static final int HOUR = Hours.of(Instant.parse("2024-03-01T08:00:00Z"));
  private static final long END_OF_HOUR_MS = Hours.start(HOUR + 1).toEpochMilli();
  private static final Distribution ANY = new Distribution.Normal(9_000, 900);
  private static final Bridge BRIDGE =
      TestBridge.span()
          .spans(20, 30)
          .lane("road", 1, 0.6)
          .lane("road", 2, 0.35, Heading.REVERSE)
          .section("field", 12, 0.05, "EN 80")
          .section("pier", 20, 0.05, "EN 80")
          .strength("field", Sense.SAGGING, ANY, ANY, Degradation.NONE)
          .strength("pier", Sense.HOGGING, ANY, ANY, Degradation.NONE)
          .build();

  /** The trucks come within 20 s of the end of an hour, so that groups straddle it. */
  @Property(tries = 25, seed = "1")
  void itFindsWhatSmallStepsInTimeFind(@ForAll long seed) {
    Random random = new Random(seed);
    List<Vehicle> trucks =
        IntStream.range(0, 1 + random.nextInt(10))
            .mapToObj(i -> truck(random, END_OF_HOUR_MS + random.nextInt(-20_000, 20_000), 1))
            .toList();
    for (StrengthCheck check : BRIDGE.risks().checks()) {
      HourPeaks worst =
          Collections.max(
              List.of(peaks(HOUR, trucks), peaks(HOUR + 1, trucks)),
              Comparator.comparingDouble(hour -> HourPeaks.largest(hour.effects(), check)));
      LoadEvent event = worst.event(BRIDGE, check);

      assertThat(event.effect()).isCloseTo(stepped(check, trucks), withinPercentage(0.5));
      assertThat(event.vehicles().stream().mapToDouble(LoadEvent.Member::effect).sum())
          .isCloseTo(event.effect(), withinPercentage(0.01));
      assertThat(trucks)
          .extracting(Vehicle::id)
          .containsAll(event.vehicles().stream().map(LoadEvent.Member::id).toList());
    }
  }

  @Property(tries = 10, seed = "2")
  void aClockOfHoursKeepsTrucksApartInTheirLaneWhateverTheirOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<Vehicle> trucks = new ArrayList<>();
    for (int i = random.nextInt(2, 1_500); i > 0; i--) {
      trucks.add(truck(random, Hours.start(HOUR).toEpochMilli(), 3_600_000));
    }
    HourPeaks before = peaks(HOUR, trucks);
    Collections.shuffle(trucks, random);

    assertThat(peaks(HOUR, trucks)).isEqualTo(before);
    double[] timesS =
        Arrivals.of(BRIDGE, BRIDGE.site("road"), trucks).stream()
            .filter(one -> one.lane() == 0)
            .mapToDouble(Arrivals.Arrival::timeS)
            .sorted()
            .toArray();
    for (int i = 1; i < timesS.length; i++) {
      assertThat(timesS[i] - timesS[i - 1]).isGreaterThan(1.499);
      assertThat(timesS[i]).isLessThan(END_OF_HOUR_MS / 1e3);
    }
  }

  private static HourPeaks peaks(int hour, List<Vehicle> trucks) {
    return new LargestEffects(BRIDGE)
        .in(hour, (site, near) -> trucks.stream().filter(one -> one.epochHour() == near).toList());
  }

  /** One in five has no speed. */
  private static Vehicle truck(Random random, long epochMs, int resolutionMs) {
    return new Vehicle(
        epochMs,
        random.nextInt(1, 3),
        Vehicle.NO_DIRECTION,
        random.nextInt(5) == 0 ? Double.NaN : random.nextInt(40, 100),
        resolutionMs,
        0,
        Axles.of(random.doubles(3, 40, 150).toArray(), random.doubles(2, 1.3, 6).toArray()));
  }

  /** The slow twin: every axle on the influence line, each 2 ms. */
  private static double stepped(StrengthCheck check, List<Vehicle> trucks) {
    InfluenceLine line =
        BRIDGE.beam().influenceLine(Effect.MOMENT, BRIDGE.sections().get(check.section()).xM());
    double largest = 0;
    for (long ms = END_OF_HOUR_MS - 20_000; ms < END_OF_HOUR_MS + 30_000; ms += 2) {
      double effect = 0;
      for (Vehicle truck : trucks) {
        double travelledM =
            (ms - truck.epochMs())
                / 3_600.0
                * (Double.isNaN(truck.speedKmh()) ? 80 : truck.speedKmh());
        for (int axle = 0; axle < 3 && travelledM > 0; axle++) {
          effect +=
              truck.axles().loadKn(axle)
                  * (truck.lane() == 1
                      ? 0.6 * line.ordinate(travelledM)
                      : 0.35 * line.ordinate(50 - travelledM));
          travelledM -= axle < 2 ? truck.axles().spacingM(axle) : 0;
        }
      }
      largest = Math.max(largest, check.sense().sign() * effect);
    }
    return largest;
  }
}
