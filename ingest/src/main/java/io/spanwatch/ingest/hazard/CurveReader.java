package io.spanwatch.ingest.hazard;

import io.spanwatch.checks.Require;
import io.spanwatch.hazard.IntensityCurve;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.SmallTable;
import io.spanwatch.ingest.text.TableRow;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a hazard curve: typed points, a table of two columns, a USGS file or an OpenQuake file. */
final class CurveReader {
  private static final Pattern YEARS = Pattern.compile("investigation_time\\s*=\\s*([0-9.eE+]+)");
  private static final Pattern MEASURE = Pattern.compile("imt\\s*=\\s*['\"]*([^'\",;\\s]+)");
  private static final Pattern USGS_NAME = Pattern.compile("(?i)(PGA|PGV|SA\\d+P\\d+)\\b.*");
  private static final String PERIOD = "return_period_years";
  private static final String POE = "poe-";

  private final YamlNode node;
  private final Intensity intensity;
  private final List<Double> levels = new ArrayList<>();
  private final List<Double> rates = new ArrayList<>();

  private CurveReader(YamlNode node, Intensity intensity) {
    this.node = node;
    this.intensity = intensity;
  }

  static IntensityCurve read(YamlNode node, Intensity intensity) {
    CurveReader reader = new CurveReader(node, intensity);
    if (node.isList()) {
      node.items().forEach(reader::typedPoint);
    } else {
      reader.file(SmallTable.namedIn(node.allow("file", "site", "decimal_mark")));
    }
    return node.checked(() -> new IntensityCurve(reader.levels, reader.rates));
  }

  private void typedPoint(YamlNode point) {
    point.allow("level", "annual_rate", "return_period_years");
    if (point.has("annual_rate") == point.has("return_period_years")) {
      throw point.error("give either annual_rate or return_period_years");
    }
    double rate =
        point.has("annual_rate")
            ? point.get("annual_rate").number()
            : 1 / point.get("return_period_years").positive();
    point.checked(() -> add(point.get("level").number(), rate));
  }

  private void file(SmallTable table) {
    if (!table.findHeader(row -> row.names("level") || (row.names("lon") && row.names("lat")))) {
      throw table.error(
          "no hazard curve; expected the columns level and annual_rate (or"
              + " return_period_years), or a USGS or OpenQuake header with lon and lat");
    }
    TableRow header = table.header();
    if (header.names("level")) {
      twoColumns(table);
      return;
    }
    header.check(intensity::requireUsualUnit);
    table.allNumbers();
    if (header.texts().stream().anyMatch(CurveReader::isPoe)) {
      openQuake(table.titles(), header, site(table));
    } else {
      usgs(table, site(table));
    }
  }

  private void twoColumns(SmallTable table) {
    boolean byRate = table.header().names("annual_rate");
    if (byRate == table.header().names(PERIOD)) {
      throw table
          .header()
          .error("expected one column annual_rate or return_period_years beside level");
    }
    table
        .numbers("level", "annual_rate")
        .amounts(PERIOD)
        .forEach(
            row ->
                add(
                    row.number("level"),
                    byRate ? row.number("annual_rate") : 1 / row.number(PERIOD)));
  }

  /** The file itself does not say what it measures, but the name that USGS gives it does. */
  private void usgs(SmallTable table, TableRow row) {
    TableRow header = table.header();
    Matcher name = USGS_NAME.matcher(String.valueOf(node.get("file").path().getFileName()));
    if (name.matches()) {
      header.check(() -> intensity.requireName(name.group(1)));
    }
    for (int i = 0; i < header.texts().size(); i++) {
      int column = i;
      if (column > Math.max(table.column("lon"), table.column("lat"))) {
        row.check(() -> add(header.number(column), row.number(column)));
      }
    }
  }

  /** rate = -ln(1 - p) / investigation time. A probability rounded to 1 has no rate. */
  private void openQuake(List<TableRow> comments, TableRow header, TableRow row) {
    String text =
        comments.stream()
            .map(line -> String.join(",", line.texts()))
            .collect(Collectors.joining(","));
    Matcher time = YEARS.matcher(text);
    double years = time.find() ? DecimalMark.POINT.parse(time.group(1)) : Double.NaN;
    if (!(years > 0)) {
      throw header.error("no '#' line above gives an investigation_time, so there are no rates");
    }
    Matcher measure = MEASURE.matcher(text);
    if (measure.find()) {
      comments.get(0).check(() -> intensity.requireName(measure.group(1)));
    }
    List<String> names = header.texts();
    for (int column = 0; column < names.size(); column++) {
      if (isPoe(names.get(column))) {
        double level = DecimalMark.UNKNOWN.parse(names.get(column).substring(POE.length()));
        double p = row.number(column);
        row.check(() -> Require.between("a probability of exceedance", p, 0, 1));
        if (p < 1 || !levels.isEmpty()) {
          row.check(() -> add(level, Math.min(Double.MAX_VALUE, -Math.log1p(-p) / years + 0.0)));
        }
      }
    }
  }

  private static boolean isPoe(String cell) {
    return cell.regionMatches(true, 0, POE, 0, POE.length());
  }

  /** By name, or by [lon, lat] to 0.001 degrees. A file with one site needs neither. */
  private TableRow site(SmallTable table) {
    String name = table.header().names("custom_site_id") ? "custom_site_id" : "name";
    List<TableRow> rows = table.rows();
    Predicate<TableRow> wanted = row -> true;
    if (node.has("site") && node.get("site").isList()) {
      double[] place = node.get("site").numbers();
      wanted =
          row ->
              place.length == 2
                  && Math.hypot(row.number("lon") - place[0], row.number("lat") - place[1]) < 1e-3;
    } else if (node.has("site")) {
      wanted = row -> row.text(name, "").equalsIgnoreCase(node.get("site").text());
    }
    List<TableRow> found = rows.stream().filter(wanted).toList();
    if (found.size() != 1) {
      List<String> choices =
          rows.stream()
              .map(
                  row ->
                      (row.text(name, "")
                              + " ["
                              + row.text("lon", "")
                              + ", "
                              + row.text("lat", "")
                              + "]")
                          .strip())
              .toList();
      throw node.find("site")
          .orElse(node)
          .error(
              "'site' must pick one row of "
                  + node.get("file").path()
                  + " by name or by [lon, lat], but "
                  + found.size()
                  + " match. It holds: "
                  + Words.some(choices));
    }
    return found.get(0);
  }

  private boolean add(double level, double rate) {
    levels.add(level);
    rates.add(rate);
    IntensityCurve.checkPoint(levels, rates, levels.size() - 1);
    return true;
  }
}
