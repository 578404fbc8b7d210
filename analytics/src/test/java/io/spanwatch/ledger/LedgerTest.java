package io.spanwatch.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the tree of sums to a plain map of hours. */
class LedgerTest {
  private static final Ledger.Measure VEHICLES = (tally, width) -> tally.sum(Cell.LANE_VEHICLES);

  @Property(tries = 100, seed = "8766")
  void anyPeriodIsTheSumOfItsHours(@ForAll long seed) {
    Random random = new Random(seed);
    int reach = 1 << (4 + random.nextInt(15));
    Ledger ledger = new Ledger(TallyStore.inMemory(), "test");
    TreeMap<Integer, Tally> plain = new TreeMap<>();
    for (int i = 0; i < 100; i++) {
      int hour = random.nextInt(-reach, reach);
      Tally tally =
          Tally.of(Cell.LANE_VEHICLES, random.nextInt(3), 0, 1 + random.nextInt(9))
              .plus(Tally.of(Cell.LARGEST_EFFECT, 0, 0, 1 + random.nextInt(999)));
      if (random.nextBoolean()) {
        ledger.add(hour, tally);
        plain.merge(hour, tally, Tally::plus);
      } else {
        ledger.replace(hour, tally);
        plain.put(hour, tally);
      }
    }
    for (int i = 0; i < 20; i++) {
      int from = random.nextInt(-reach, reach);
      int to = from + random.nextInt(reach);
      assertThat(ledger.between(from, to))
          .isEqualTo(plain.subMap(from, to).values().stream().reduce(Tally.EMPTY, Tally::plus));
      int amount = 1 + random.nextInt(200);
      assertThat(ledger.reachBack(to, VEHICLES, amount)).isEqualTo(reachBack(plain, to, amount));
    }
  }

  private static OptionalInt reachBack(TreeMap<Integer, Tally> plain, int toHour, int amount) {
    double held = 0;
    for (Map.Entry<Integer, Tally> hour : plain.headMap(toHour, false).descendingMap().entrySet()) {
      held += VEHICLES.of(hour.getValue(), 1);
      if (held >= amount) {
        return OptionalInt.of(hour.getKey());
      }
    }
    return OptionalInt.empty();
  }
}
