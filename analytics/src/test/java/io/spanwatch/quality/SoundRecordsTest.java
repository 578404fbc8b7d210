package io.spanwatch.quality;

import static io.spanwatch.quality.Road.assess;
import static io.spanwatch.quality.Road.traffic;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A false alarm is a fault too. */
class SoundRecordsTest {
  private static void assertSound(List<Vehicle> trucks) {
    assertThat(assess(trucks).dataQuality().findings()).isEmpty();
  }

  @Test
  void holidaysAndASundayBan() {
    // Christmas Eve to the Sunday after it, Good Friday to Easter Monday, and a single day.
    Set<Integer> holidays = Set.of(260, 261, 262, 263, 264, 375, 376, 378, 23);
    assertSound(
        traffic(1, 385, 300, day -> day % 7 == 6 ? 0.03 : holidays.contains(day) ? 0.15 : 1));
  }

  @Test
  void seasons() {
    assertSound(traffic(2, 730, 150, day -> 1 + 0.4 * Math.sin(2 * Math.PI * day / 365)));
  }

  @Test
  void aQuietAugustGetsANoteAndNoFinding() {
    Assessment assessment = assess(traffic(3, 175, 300, day -> day >= 119 && day < 147 ? 0.6 : 1));

    assertThat(assessment.dataQuality().findings()).isEmpty();
    assertThat(assessment.notes()).anyMatch(note -> note.contains("taken for a real change"));
  }

  @Test
  void tenYearsOfGrowth() {
    assertSound(traffic(4, 3_652, 40, day -> Math.pow(1.05, day / 365.25)));
  }

  @ParameterizedTest
  @CsvSource({"1, 14, 35", "2, 14, 35", "1, 21, 112", "1, 30, 32"})
  void aClosedLaneWhoseTrucksMoveOver(int closed, int fromDay, int untilDay) {
    assertSound(
        traffic(5, 112, 400).stream()
            .map(
                truck ->
                    truck.lane() != closed
                            || Road.dayOf(truck) < fromDay
                            || Road.dayOf(truck) >= untilDay
                        ? truck
                        : new Vehicle(
                            truck.epochMs(),
                            3 - closed,
                            truck.direction(),
                            truck.speedKmh(),
                            1,
                            0,
                            truck.axles()))
            .toList());
  }

  @Property(tries = 20, seed = "3")
  void aYearOnARoadWithTwentyTrucksADayOrFewer(@ForAll long seed) {
    assertSound(traffic(seed, 365, seed % 2 == 0 ? 20 : 4));
  }

  @Test
  void likeTrucksInConvoyUnderAnHourlyClockAreNoRepeats() {
    List<Vehicle> convoy =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    new Vehicle(
                        Road.MONDAY.toEpochMilli(),
                        1,
                        Vehicle.NO_DIRECTION,
                        80,
                        3_600_000,
                        0,
                        Axles.of(new double[] {60.3 + 0.1 * i, 110.7}, new double[] {4.5})))
            .toList();

    Assessment assessment =
        Road.bridge()
            .count()
            .vehicles(convoy.subList(0, 10))
            .vehicles(convoy.subList(10, 20))
            .assess();

    assertThat(assessment.traffic().vehicles()).isEqualTo(20);
  }

  /** Dates from the tables of the Gregorian calendar. */
  @ParameterizedTest
  @CsvSource({"2008-03-23", "2024-03-31", "2025-04-20", "2038-04-25", "1981-04-19", "1954-04-18"})
  void easter(LocalDate sunday) {
    assertThat(Holidays.easter(sunday.getYear())).isEqualTo(sunday);
  }
}
