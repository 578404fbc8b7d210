package io.spanwatch.ledger.counting;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ledger.Hours;
import io.spanwatch.loads.Axles;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HourRecordsTest {
  private static final int HOUR = 475_000;
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");
  private static final List<Vehicle> TRUCKS =
      new TrafficSimulator(
              1,
              List.of(new TrafficSimulator.Lane(1, -1), new TrafficSimulator.Lane(2, -1)),
              2_000,
              1)
          .hour(HOUR);

  private static VehicleBatch batch(String delivery, int minute, List<Vehicle> vehicles) {
    return new VehicleBatch(
        "road",
        HOUR,
        vehicles,
        Set.of(),
        0,
        new Delivery(delivery, "http", "", NOON.plusSeconds(60L * minute)),
        List.of());
  }

  /** As an export has it that rounds loads to 100 kg and spacings to 0.1 m. */
  private static List<Vehicle> exported(List<Vehicle> trucks, int stepMs) {
    return trucks.stream()
        .map(
            truck ->
                new Vehicle(
                    truck.epochMs() / stepMs * stepMs,
                    truck.lane(),
                    truck.direction(),
                    80,
                    stepMs,
                    0,
                    Axles.of(
                        Arrays.stream(truck.axles().loadsKn())
                            .map(kn -> Math.rint(kn / 0.980665) * 0.980665)
                            .toArray(),
                        Arrays.stream(truck.axles().spacingsM())
                            .map(m -> Math.rint(10 * m) / 10)
                            .toArray())))
        .toList();
  }

  private static List<Vehicle> standing(List<Withdrawal> withdrawals, VehicleBatch... batches) {
    return new HourRecords("road", HOUR, List.of(batches), withdrawals).whole().vehicles();
  }

  private static List<Withdrawal> withdrawing(
      String delivery, String vehicle, Instant from, Integer lane) {
    return List.of(
        new Withdrawal(
            "w",
            "road",
            NOON.plusSeconds(600),
            delivery,
            vehicle,
            from,
            from == null ? null : from.plusSeconds(1_800),
            lane,
            "",
            null));
  }

  @ParameterizedTest
  @CsvSource({"1", "10", "1000", "60000", "3600000"})
  void theFinerOfTwoExportsCounts(int stepMs) {
    assertThat(standing(List.of(), batch("b", 0, exported(TRUCKS, stepMs)), batch("a", 1, TRUCKS)))
        .containsExactlyInAnyOrderElementsOf(TRUCKS);
  }

  @Property(tries = 50, seed = "5")
  void addingBatchesInAnyOrderCountsWhatTheWholeHourDoes(@ForAll long seed) {
    Random random = new Random(seed);
    List<VehicleBatch> batches = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      List<Vehicle> some = TRUCKS.stream().filter(any -> random.nextInt(8) == 0).toList();
      batches.add(
          batch(
              "d" + random.nextInt(4),
              random.nextInt(20),
              random.nextInt(3) == 0 ? exported(some, random.nextBoolean() ? 1 : 60_000) : some));
    }
    List<Withdrawal> withdrawals =
        random.nextBoolean()
            ? withdrawing("d1", null, null, null)
            : withdrawing(null, TRUCKS.get(3).id(), null, null);
    HourTraffic expected = new HourRecords("road", HOUR, batches, withdrawals).whole();
    Collections.shuffle(batches, random);

    HourRecords records = new HourRecords("road", HOUR, List.of(), withdrawals);
    List<Vehicle> counted = new ArrayList<>();
    for (VehicleBatch batch : batches) {
      Optional<HourTraffic> added = records.add(batch);
      if (added.isEmpty()) {
        counted.clear();
      }
      counted.addAll(added.orElseGet(records::whole).vehicles());
    }

    assertThat(counted).containsExactlyInAnyOrderElementsOf(expected.vehicles());
  }

  @Test
  void aVehicleThatAnotherDeliveryAlsoBroughtStays() {
    assertThat(
            standing(
                withdrawing("wrong", null, null, null),
                batch("wrong", 0, TRUCKS),
                batch("right", 1, TRUCKS.subList(0, 5))))
        .containsExactlyInAnyOrderElementsOf(TRUCKS.subList(0, 5));
  }

  @Test
  void aPeriodGoesInItsLaneAndWhatIsSentAfterwardsCounts() {
    List<Withdrawal> firstHalf = withdrawing(null, null, Hours.start(HOUR), 1);
    VehicleBatch released = new VehicleBatch("road", HOUR, TRUCKS, Set.of(), 0);

    assertThat(standing(firstHalf, released))
        .containsExactlyInAnyOrderElementsOf(
            TRUCKS.stream()
                .filter(truck -> truck.lane() == 2 || truck.epochMs() % 3_600_000 >= 1_800_000)
                .toList());
    assertThat(standing(firstHalf, released, batch("again", 11, TRUCKS)))
        .containsExactlyInAnyOrderElementsOf(TRUCKS);
  }

  @Test
  void aWithdrawnVehicleTakesItsCoarserCopyWithIt() {
    assertThat(
            standing(
                withdrawing(null, TRUCKS.get(0).id(), null, null),
                batch("a", 0, TRUCKS),
                batch("b", 1, exported(TRUCKS, 1_000))))
        .containsExactlyInAnyOrderElementsOf(TRUCKS.subList(1, TRUCKS.size()));
  }
}
