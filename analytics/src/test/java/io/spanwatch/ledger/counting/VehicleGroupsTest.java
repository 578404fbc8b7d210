package io.spanwatch.ledger.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.Heading;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class VehicleGroupsTest {
  /** The service's way, in which each vehicle counts alone and is taken out again, is the twin. */
  @Property(tries = 12, seed = "144")
  void namingTheMembersFirstGivesWhatTakingThemOutGives(@ForAll long seed) {
    Random random = new Random(seed);
    Bridge bridge = bridge(random);
    List<Vehicle> trucks = new ArrayList<>();
    long epochMs = Instant.parse("2024-05-01T22:30:00Z").toEpochMilli();
    for (int i = 0; i < 1_500; i++) {
      epochMs += 1 + random.nextInt(12_000);
      trucks.add(
          new Vehicle(
              epochMs, 1 + random.nextInt(2), Vehicle.NO_DIRECTION, 72, 1, 0, axles(random)));
    }
    OfflineCount offline = new TestCount(bridge).vehicles(trucks).count();

    VehicleGroups.Vehicles byHour =
        (site, hour) -> trucks.stream().filter(truck -> truck.epochHour() == hour).toList();
    TrafficCounter alone = new TrafficCounter(bridge);
    VehicleGroups groups = new VehicleGroups(bridge);
    Highlights highlights = new Highlights();
    Tally[] damage = {Tally.EMPTY, Tally.EMPTY};
    Tally groupTraffic = Tally.EMPTY;
    for (int hour : trucks.stream().map(Vehicle::epochHour).distinct().toList()) {
      VehicleBatch batch = new VehicleBatch("road", hour, byHour.in("road", hour), Set.of(), 0);
      HourCount count =
          alone.count(new HourRecords("road", hour, List.of(batch), List.of()).whole(), highlights);
      VehicleGroups.Difference difference = groups.differencesIn(hour, byHour).get(0);
      groupTraffic = groupTraffic.plus(difference.traffic());
      for (int lane = 0; lane < 2; lane++) {
        damage[lane] =
            damage[lane]
                .plus(count.damageByLane().get(lane))
                .plus(difference.damageByLane().get(lane));
      }
    }

    SiteLedger ledger = SiteLedger.in(offline.tallies(), "road");
    assertThat(groupTraffic.size()).isPositive();
    assertThat(ledger.groupTraffic().before(Ledger.END_HOUR)).isEqualTo(groupTraffic);
    for (int lane = 0; lane < 2; lane++) {
      Tally apart =
          ledger
              .damageBetween(lane, Ledger.FIRST_HOUR, Ledger.END_HOUR)
              .plus(damage[lane].times(-1));
      for (int i = 0; i < apart.size(); i++) {
        assertThat(apart.valueAt(i)).isCloseTo(0, within(1e-15));
      }
    }
    for (Highlights.Ranking ranking : Highlights.Ranking.values()) {
      assertThat(offline.highlights().list(ranking)).isEqualTo(highlights.list(ranking));
    }
  }

  @Property(tries = 60, seed = "145")
  void noVehicleDoesMoreDamageThanItsBound(@ForAll long seed) {
    Random random = new Random(seed);
    Bridge bridge = bridge(random);
    PassageDamage damage = new PassageDamage(bridge);
    for (int i = 0; i < 100; i++) {
      Lane lane = bridge.lanes().get(i % 2);
      Axles axles = axles(random);
      damage.add(lane, axles, new TallyBuilder());
      assertThat(damage.worstDamage()).isLessThanOrEqualTo(damage.worstDamageBound(lane, axles));
    }
  }

  private static Bridge bridge(Random random) {
    double spanM = random.nextDouble(3, 50);
    List<SnCurve> curves =
        List.of(
            SnCurve.en(71),
            SnCurve.named("AASHTO C"),
            SnCurve.through("steep first", 80, 2e6, 5).withKnee(5e6, 2));
    return TestBridge.span()
        .spans(spanM, 1.3 * spanM, spanM)
        .lane("road", 1, 0.7)
        .lane("road", 2, 0.4, Heading.REVERSE)
        .section("one", random.nextDouble(3 * spanM), spanM / 1_500, curves.get(random.nextInt(3)))
        .shearSection("other", spanM, 0.01, "EN shear 80")
        .simultaneous()
        .build();
  }

  private static Axles axles(Random random) {
    int count = 1 + random.nextInt(6);
    return Axles.of(
        random.doubles(count, 30, 130).toArray(), random.doubles(count - 1, 1, 6).toArray());
  }
}
