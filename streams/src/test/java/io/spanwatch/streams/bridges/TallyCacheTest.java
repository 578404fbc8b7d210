package io.spanwatch.streams.bridges;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TallyCacheTest {
  /** The slow twin is a plain map. The smaller caches forget all the time. */
  @ParameterizedTest
  @ValueSource(longs = {0, 2_000, 1_000_000})
  void itGivesWhatWasPutHoweverLittleItCanRemember(long bytes) {
    Map<String, byte[]> stored = new HashMap<>();
    TallyCache cache = new TallyCache(stored::get, stored::put, bytes);
    Map<List<Object>, Tally> plain = new HashMap<>();
    Random random = new Random(bytes);
    for (int step = 0; step < 20_000; step++) {
      String prefix = "bridge" + random.nextInt(2) + "/";
      Node node = new Node("series", random.nextInt(2), random.nextInt(90) - 45);
      if (random.nextBoolean()) {
        int figure = random.nextInt(3);
        Tally tally = figure == 0 ? Tally.EMPTY : Tally.of(Cell.DAMAGE, 0, 0, figure);
        cache.put(prefix, node, tally);
        plain.put(List.of(prefix, node), tally);
      } else {
        TallyCache reader = step % 7 == 0 ? new TallyCache(stored::get, stored::put, bytes) : cache;
        assertThat(reader.get(prefix, node))
            .isEqualTo(plain.getOrDefault(List.of(prefix, node), Tally.EMPTY));
      }
    }
  }
}
