package io.spanwatch.ledger.counting;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On simulated traffic of 1,400 trucks a day in one lane. */
class SteeringDriftTest {
  private static final double DEFAULT_SHARE = 0.035;

  private final Ledger ledger = new Ledger(TallyStore.inMemory(), "traffic");

  @ParameterizedTest
  @CsvSource({"1, 1.05", "2, 0.95", "3, 1.05", "4, 0.95"})
  void findsAShiftOfFivePerCentWithinTwoThousandArticulatedTrucks(long seed, double factor) {
    int hour = 0;
    for (; hour < 24 * 10; hour++) {
      book(seed, hour, 1);
    }
    for (; !alarms(hour) && hour < 24 * 30; hour++) {
      book(seed, hour, factor);
    }
    assertThat(ledger.between(24 * 10, hour).get(Cell.STEERING, 0, 0)).isBetween(500.0, 2_000.0);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void staysQuietThroughAYear(long seed) {
    for (int hour = 0; hour < Hours.PER_YEAR; hour++) {
      book(seed, hour, 1);
      assertThat(alarms(hour + 1)).as("hour %d", hour).isFalse();
    }
    assertThat(SteeringDrift.of(ledger, 0, Hours.PER_YEAR)).isNotNull();
  }

  private boolean alarms(int toHour) {
    SteeringDrift drift = SteeringDrift.of(ledger, 0, toHour);
    return drift != null && drift.reaches(DEFAULT_SHARE);
  }

  private void book(long seed, int hour, double factor) {
    TallyBuilder tally = new TallyBuilder();
    for (Vehicle truck :
        new TrafficSimulator(seed, List.of(new TrafficSimulator.Lane(1, 1)), 1_400, factor)
            .hour(hour)) {
      SteeringDrift.follow(0, truck.axles(), tally);
    }
    ledger.add(hour, tally.take());
  }
}
