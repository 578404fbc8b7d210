package io.spanwatch.ingest.study.formula;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the values that a study sweeps. */
public final class Ranges {
  /** The most values in one range, and the most combinations in one sweep. */
  public static final int MOST_VALUES = 5_000;

  private Ranges() {}

  /** One number, a list, or {@code {from: 10, to: 19, step: 1}} with both ends included. */
  public static List<Double> read(YamlNode node) {
    if (node.isList()) {
      List<Double> values = Arrays.stream(node.numbers()).boxed().toList();
      if (values.isEmpty() || values.size() > MOST_VALUES) {
        throw node.error("expected from 1 to " + MOST_VALUES + " values");
      }
      return values;
    }
    if (!node.isMapping()) {
      return List.of(node.number());
    }
    node.allow("from", "to", "step");
    double from = node.get("from").number();
    double step = node.get("step").positive();
    double steps = Math.floor((node.get("to").number() - from) / step + 1e-9);
    if (steps < 0 || steps >= MOST_VALUES) {
      throw node.error("'to' must not be below 'from', with " + MOST_VALUES + " values at most");
    }
    // In decimal, so that the fourth step of 0.1 reads 0.3.
    return IntStream.rangeClosed(0, (int) steps)
        .mapToObj(i -> BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(i)))
        .map(offset -> offset.add(BigDecimal.valueOf(from)).doubleValue())
        .toList();
  }

  /** The same, with every value between two bounds. */
  public static List<Double> between(YamlNode node, double least, double most) {
    List<Double> values = read(node);
    values.forEach(value -> node.checked(() -> Require.between("each value", value, least, most)));
    return values;
  }

  /** Refuses a sweep that has too many combinations. */
  public static void limit(YamlNode node, double combinations) {
    if (combinations > MOST_VALUES) {
      throw node.error(
          "the sweep has " + Numbers.plain(combinations) + " points; the limit is " + MOST_VALUES);
    }
  }
}
