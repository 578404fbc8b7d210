package io.spanwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RainflowTest {
  @Test
  void countsTheExampleOfAstmE1049() {
    // ASTM E1049, Fig. 6.
    assertThat(counted(100, 0, -2, 1, -3, 5, -1, 3, -4, 4, -2))
        .isEqualTo(Map.of(3.0, 0.5, 4.0, 1.5, 6.0, 0.5, 8.0, 1.0, 9.0, 0.5));
  }

  @Test
  void carriesTheResidueAcrossACut() {
    assertThat(counted(100, 3, 0, 80, 30, 50, 20, 100, 0))
        .isEqualTo(Map.of(20.0, 1.0, 60.0, 1.0, 100.0, 1.0));
  }

  @Test
  void capsTheResidueOfADyingOscillationAndLosesNoHalfCycle() {
    double[] dying =
        IntStream.range(0, 5_000).mapToDouble(i -> (5_000 - i) * (i % 2 * 2 - 1)).toArray();
    Rainflow counter = new Rainflow(100);
    assertThat(counter.add(dying, 0, dying.length, (range, count) -> {})).isEqualTo(4_899);
    assertThat(counter.state()).hasSize(102);
    assertThat(counted(100, 0, dying)).isEqualTo(threePoint(dying));
  }

  @Property(tries = 300, seed = "5")
  void agreesWithTheThreePointRuleWhereverItIsCut(
      @ForAll @Size(max = 60) List<@IntRange(min = -6, max = 6) Integer> series) {
    double[] values = series.stream().mapToDouble(value -> value).toArray();
    for (int cut = 0; cut <= values.length; cut++) {
      assertThat(counted(100, cut, values)).isEqualTo(threePoint(values));
      assertThat(counted(4, cut, values)).isEqualTo(counted(4, 0, values));
    }
  }

  private static Map<Double, Double> counted(int cap, int cut, double... values) {
    Map<Double, Double> cycles = new TreeMap<>();
    Rainflow.Cycles sink = (range, count) -> cycles.merge(range, count, Double::sum);
    Rainflow first = new Rainflow(cap);
    first.add(values, 0, cut, sink);
    first.residueAsHalfCycles((range, count) -> {});
    Rainflow second = new Rainflow(cap, first.state());
    second.add(values, cut, values.length, sink);
    second.residueAsHalfCycles(sink);
    return cycles;
  }

  /** The steps of ASTM E1049, 5.4.4, on a whole series. */
  private static Map<Double, Double> threePoint(double[] values) {
    List<Double> turns = new ArrayList<>();
    for (double value : values) {
      int last = turns.size() - 1;
      if (last >= 1 && (turns.get(last) - turns.get(last - 1)) * (value - turns.get(last)) >= 0) {
        turns.set(last, value);
      } else if (last < 0 || value != turns.get(last)) {
        turns.add(value);
      }
    }
    Map<Double, Double> cycles = new TreeMap<>();
    List<Double> open = new ArrayList<>();
    for (double turn : turns) {
      open.add(turn);
      for (int n = open.size(); n >= 3; n = open.size()) {
        double y = Math.abs(open.get(n - 2) - open.get(n - 3));
        if (Math.abs(open.get(n - 1) - open.get(n - 2)) < y) {
          break;
        }
        cycles.merge(y, n == 3 ? 0.5 : 1, Double::sum);
        open.subList(n - 3, n == 3 ? 1 : n - 1).clear();
      }
    }
    for (int i = 1; i < open.size(); i++) {
      cycles.merge(Math.abs(open.get(i) - open.get(i - 1)), 0.5, Double::sum);
    }
    return cycles;
  }
}
