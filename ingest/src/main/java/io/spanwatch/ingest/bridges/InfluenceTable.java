package io.spanwatch.ingest.bridges;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.text.SmallTable;
import io.spanwatch.ingest.text.TableRow;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one lane's influence line: positions in m, each with its ordinate. */
final class InfluenceTable {
  private static final int MOST_POINTS = 5_000;
  private static final Pattern OTHER_LENGTH = Pattern.compile("(?i).*[_ (\\[](mm|cm|ft|in)[)\\]]?");

  private enum OrdinateUnit {
    KNM_PER_KN,
    KN_PER_KN,
    MPA_PER_KN
  }

  private final List<Double> positionsM = new ArrayList<>();
  private final List<Double> ordinates = new ArrayList<>();

  private InfluenceTable() {}

  static InfluenceLine read(YamlNode item, Effect effect, double mpaPerUnitEffect) {
    if (!item.has("unit")) {
      throw item.error("the ordinates need a 'unit': knm-per-kn, kn-per-kn or mpa-per-kn");
    }
    OrdinateUnit unit = item.get("unit").choice(OrdinateUnit.class);
    if (unit == (effect == Effect.MOMENT ? OrdinateUnit.KN_PER_KN : OrdinateUnit.KNM_PER_KN)) {
      throw item.get("unit").error("it does not fit the section's effect, which is " + effect);
    }
    if (item.has("file") == item.has("points")) {
      throw item.error("give either 'file' or 'points'");
    }
    InfluenceTable table = new InfluenceTable();
    if (item.has("file")) {
      SmallTable file = SmallTable.namedIn(item);
      int column = ordinateColumn(file, item.find("column").map(YamlNode::text).orElse(null));
      file.allNumbers().forEach(row -> table.add(row.number(0), row.number(column)));
    }
    for (YamlNode point : item.items("points")) {
      double[] pair = point.numbers();
      if (pair.length != 2) {
        throw point.error("expected [position in m, ordinate]");
      }
      point.checked(() -> table.add(pair[0], pair[1]));
    }
    double scale = unit == OrdinateUnit.MPA_PER_KN ? 1 / mpaPerUnitEffect : 1;
    return item.checked(
        () ->
            InfluenceLine.through(
                table.positionsM.stream().mapToDouble(Double::doubleValue).toArray(),
                table.ordinates.stream().mapToDouble(ordinate -> ordinate * scale).toArray()));
  }

  private static int ordinateColumn(SmallTable file, @Nullable String name) {
    TableRow first = file.findFirstNumber();
    List<String> header = file.header().texts();
    if (!header.isEmpty() && OTHER_LENGTH.matcher(header.get(0)).matches()) {
      throw first.error("positions must be in m, and the column is '" + header.get(0) + "'");
    }
    if (name == null && first.texts().size() <= 2) {
      return 1;
    }
    if (name == null || file.column(name) < 1) {
      throw first.error(
          (name == null ? "name the ordinates' 'column'" : "no column is '" + name + "'")
              + "; the header is "
              + header);
    }
    return file.column(name);
  }

  private boolean add(double positionM, double ordinate) {
    int count = positionsM.size();
    Require.that(
        Math.abs(positionM) <= 10_000 && Math.abs(ordinate) <= 10_000,
        "a position or an ordinate is beyond 10,000; check the units");
    Require.that(count < MOST_POINTS, "a line has at most " + MOST_POINTS + " points");
    Require.that(
        count == 0 || positionM >= positionsM.get(count - 1),
        "the positions must rise, and " + Numbers.plain(positionM) + " m follows a larger one");
    Require.that(
        count < 2 || positionM != positionsM.get(count - 2),
        "a position may be given twice, for a jump, but not three times");
    positionsM.add(positionM + 0.0);
    return ordinates.add(ordinate);
  }
}
