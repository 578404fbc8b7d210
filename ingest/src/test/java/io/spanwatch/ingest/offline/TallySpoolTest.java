package io.spanwatch.ingest.offline;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.TallyStore.Node;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TallySpoolTest {
  /** The store that keeps everything in memory is its slow twin. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1_000, 10_000, 10_000_000})
  void givesBackWhatWasPutHoweverLittleStaysInMemory(long mostBytes) {
    Random random = new Random(mostBytes);
    TallyStore plain = TallyStore.inMemory();
    try (TallySpool spool = new TallySpool(mostBytes)) {
      for (int step = 0; step < 5_000; step++) {
        Node source = node(random);
        Tally read = spool.get(source);
        assertThat(read).isEqualTo(plain.get(source));
        Tally put =
            switch (random.nextInt(8)) {
              case 0 -> Tally.EMPTY;
              case 1, 2 -> read;
              default -> read.plus(Tally.of(Cell.DAMAGE, step % 9, 0, random.nextDouble()));
            };
        Node target = node(random);
        spool.put(target, put);
        plain.put(target, put);
      }
    }
  }

  private static Node node(Random random) {
    return new Node("series " + random.nextInt(2), random.nextInt(3), random.nextInt(-10, 10));
  }
}
