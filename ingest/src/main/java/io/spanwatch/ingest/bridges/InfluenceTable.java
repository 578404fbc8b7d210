package io.spanwatch.ingest.bridges;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.NotationSurvey;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.ingest.text.Tables;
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

  private final String name;
  private final List<Double> positionsM = new ArrayList<>();
  private final List<Double> ordinates = new ArrayList<>();

  private InfluenceTable(String name) {
    this.name = name;
  }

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
    InfluenceTable table =
        new InfluenceTable(item.has("file") ? item.get("file").path().toString() : "");
    if (item.has("file")) {
      table.readFile(
          Source.of(item.get("file").path()), item.find("column").map(YamlNode::text).orElse(null));
    }
    for (YamlNode point : item.items("points")) {
      double[] pair = point.numbers();
      String fault =
          pair.length == 2 ? table.add(pair[0], pair[1]) : "expected [position in m, ordinate]";
      if (fault != null) {
        throw point.error(fault);
      }
    }
    double scale = unit == OrdinateUnit.MPA_PER_KN ? 1 / mpaPerUnitEffect : 1;
    return item.checked(
        () ->
            InfluenceLine.through(
                table.positionsM.stream().mapToDouble(Double::doubleValue).toArray(),
                table.ordinates.stream().mapToDouble(ordinate -> ordinate * scale).toArray()));
  }

  private void readFile(Source source, @Nullable String columnName) {
    NotationSurvey survey = new NotationSurvey(Notation.DETECTED);
    try (Table table = Tables.open(source, Notation.DETECTED)) {
      for (int rows = 0; rows < 2 * MOST_POINTS && table.next(); rows++) {
        for (int cell = 0; cell < table.row().size(); cell++) {
          survey.number(table.row(), cell, false);
        }
      }
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " (an influence line)", e);
    }
    DecimalMark mark = survey.result(name, "or write the numbers with a point").decimalMark();
    try (Table table = Tables.open(source, Notation.DETECTED)) {
      List<String> header = List.of();
      int column = -1;
      while (table.next()) {
        Row row = table.row();
        double positionM = mark.parse(row, 0);
        if (Double.isNaN(positionM) && column < 0) {
          header = row.texts();
        } else if (!row.texts().equals(header)) {
          column = column < 0 ? columnOf(header, row, columnName) : column;
          String fault = add(positionM, mark.parse(row, column));
          if (fault != null) {
            throw InputException.at(name, row.line(), fault);
          }
        }
      }
    }
  }

  private int columnOf(List<String> header, Row first, @Nullable String columnName) {
    if (!header.isEmpty() && OTHER_LENGTH.matcher(header.get(0)).matches()) {
      throw InputException.at(
          name, first.line(), "positions must be in m, and the column is '" + header.get(0) + "'");
    }
    if (columnName == null && first.isBlankFrom(2)) {
      return 1;
    }
    for (int cell = 1; cell < header.size(); cell++) {
      if (header.get(cell).equalsIgnoreCase(columnName)) {
        return cell;
      }
    }
    throw InputException.at(
        name,
        first.line(),
        (columnName == null ? "name the ordinates' 'column'" : "no column is '" + columnName + "'")
            + "; the header is "
            + header);
  }

  /** Returns what is wrong with the point, if anything is. */
  private @Nullable String add(double positionM, double ordinate) {
    int count = positionsM.size();
    if (Double.isNaN(positionM) || Double.isNaN(ordinate)) {
      return "expected a position in m and an ordinate";
    } else if (Math.abs(positionM) > 10_000 || Math.abs(ordinate) > 1e4) {
      return "a position or an ordinate is beyond 10,000; check the units";
    } else if (count == MOST_POINTS) {
      return "a line has at most " + MOST_POINTS + " points";
    } else if (count > 0 && positionM < positionsM.get(count - 1)) {
      return "the positions must rise, and " + Numbers.plain(positionM) + " m follows a larger one";
    } else if (count > 1 && positionM == positionsM.get(count - 2)) {
      return "a position may be given twice, for a jump, but not three times";
    }
    positionsM.add(positionM + 0.0);
    ordinates.add(ordinate);
    return null;
  }
}
