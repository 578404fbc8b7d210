package io.spanwatch.ingest.bridges;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.text.SmallTable;
import io.spanwatch.ingest.text.TableRow;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one lane's influence line: positions, each with its ordinate. */
final class InfluenceTable {
  private static final int MOST_POINTS = 5_000;
  private static final Pattern UNIT_IN_HEADING =
      Pattern.compile("(?i).*[_ (\\[](m|mm|cm|ft|feet|in)[)\\]]?");

  private enum OrdinateUnit {
    KNM_PER_KN(Effect.MOMENT, 1),
    KN_PER_KN(Effect.SHEAR, 1),
    MPA_PER_KN(null, 1),
    KIP_FT_PER_KIP(Effect.MOMENT, Measure.LENGTH.metricPerUs()),
    KIP_PER_KIP(Effect.SHEAR, 1),
    KSI_PER_KIP(null, Measure.STRESS.metricPerUs() / Measure.FORCE.metricPerUs());

    /** Null for a stress. */
    private final @Nullable Effect effect;

    private final double toMetric;

    OrdinateUnit(@Nullable Effect effect, double toMetric) {
      this.effect = effect;
      this.toMetric = toMetric;
    }
  }

  private final List<Double> positions = new ArrayList<>();
  private final List<Double> ordinates = new ArrayList<>();

  private InfluenceTable() {}

  static InfluenceLine read(
      YamlNode item, Effect effect, double mpaPerUnitEffect, boolean spansAreUs) {
    if (!item.has("unit")) {
      throw item.error(
          "the ordinates need a 'unit': knm-per-kn, kn-per-kn or mpa-per-kn, or kip-ft-per-kip, kip-per-kip or ksi-per-kip");
    }
    OrdinateUnit unit = item.get("unit").choice(OrdinateUnit.class);
    if (unit.effect != null && unit.effect != effect) {
      throw item.get("unit").error("it does not fit the section's effect, which is " + effect);
    }
    if (item.has("file") == item.has("points")) {
      throw item.error("give either 'file' or 'points'");
    }
    InfluenceTable table = new InfluenceTable();
    String heading = "";
    if (item.has("file")) {
      SmallTable file = SmallTable.namedIn(item);
      int column = ordinateColumn(file, item.find("column").map(YamlNode::text).orElse(null));
      heading = file.header().texts().stream().findFirst().orElse("");
      file.allNumbers().forEach(row -> table.add(row.number(0), row.number(column)));
    }
    for (YamlNode point : item.items("points")) {
      double[] pair = point.numbers();
      if (pair.length != 2) {
        throw point.error("expected [position, ordinate]");
      }
      point.checked(() -> table.add(pair[0], pair[1]));
    }
    double scale = unit.effect == null ? unit.toMetric / mpaPerUnitEffect : unit.toMetric;
    double toM = positionUnit(item, heading, spansAreUs || unit.name().endsWith("KIP")).factor();
    if (table.positions.stream().anyMatch(position -> Math.abs(position * toM) > 10_000)) {
      throw item.error("a position is beyond 10,000 m; check the units");
    }
    return item.checked(
        () ->
            InfluenceLine.through(
                table.positions.stream().mapToDouble(position -> position * toM).toArray(),
                table.ordinates.stream().mapToDouble(ordinate -> ordinate * scale).toArray()));
  }

  /** Positions with no unit are in m, except beside US units, where they could be either. */
  private static Unit positionUnit(YamlNode item, String heading, boolean besideUsUnits) {
    Matcher named = UNIT_IN_HEADING.matcher(heading);
    Optional<Unit> headed =
        named.matches() ? Unit.of(Field.AXLE_SPACINGS, named.group(1)) : Optional.empty();
    Optional<Unit> stated =
        item.find("position_unit")
            .map(
                node ->
                    Unit.of(Field.AXLE_SPACINGS, node.text())
                        .orElseThrow(
                            () ->
                                node.error("expected m, mm, ft or in, not '" + node.text() + "'")));
    if (stated.isPresent() && headed.isPresent() && stated.get() != headed.get()) {
      throw item.get("position_unit").error("the file's column is '" + heading + "'");
    }
    if (besideUsUnits && stated.isEmpty() && headed.isEmpty()) {
      throw item.error("beside US units, the positions need a 'position_unit': ft, in or m");
    }
    return stated.or(() -> headed).orElse(Unit.METRE);
  }

  private static int ordinateColumn(SmallTable file, @Nullable String name) {
    TableRow first = file.findFirstNumber();
    List<String> header = file.header().texts();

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

  private boolean add(double position, double ordinate) {
    int count = positions.size();
    Require.that(Math.abs(ordinate) <= 10_000, "an ordinate is beyond 10,000; check the units");
    Require.that(count < MOST_POINTS, "a line has at most " + MOST_POINTS + " points");
    Require.that(
        count == 0 || position >= positions.get(count - 1),
        "the positions must rise, and " + Numbers.plain(position) + " follows a larger one");
    Require.that(
        count < 2 || position != positions.get(count - 2),
        "a position may be given twice, for a jump, but not three times");
    positions.add(position + 0.0);
    return ordinates.add(ordinate);
  }
}
