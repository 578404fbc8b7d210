package io.spanwatch.ingest.hazard;

import io.spanwatch.checks.Require;
import io.spanwatch.hazard.IntensityCurve;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Words;
import java.nio.file.Path;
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
      reader.file(node.allow("file", "site").get("file").path());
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

  private void file(Path file) {
    List<Line> lines = Line.allIn(file);
    for (int i = 0; i < lines.size(); i++) {
      Line header = lines.get(i);
      List<Line> rows =
          lines.subList(i + 1, lines.size()).stream().filter(line -> isData(line, header)).toList();
      if (header.column("level") >= 0) {
        table(header, rows);
        return;
      }
      if (header.column("lon") >= 0 && header.column("lat") >= 0) {
        header.check(intensity::requireUsualUnit);
        if (header.cells().stream().anyMatch(CurveReader::isPoe)) {
          openQuake(lines.subList(0, i), header, site(header, rows));
        } else {
          usgs(file, header, site(header, rows));
        }
        return;
      }
      if (i > 50) {
        break;
      }
    }
    throw new InputException(
        file
            + ": no hazard curve; expected the columns level and annual_rate (or"
            + " return_period_years), or a USGS or OpenQuake header with lon and lat");
  }

  private static boolean isData(Line line, Line header) {
    return !line.text(0).startsWith("#") && !line.cells().equals(header.cells());
  }

  private void table(Line header, List<Line> rows) {
    int rate = header.column("annual_rate");
    int period = header.column("return_period_years");
    if ((rate < 0) == (period < 0)) {
      throw header.error("expected one column annual_rate or return_period_years beside level");
    }
    for (Line row : rows) {
      if (row.cells().size() > header.cells().size()) {
        throw row.error("more cells than the header has; is a comma decimal?");
      }
      double annual = rate >= 0 ? row.number(rate) : 1 / row.number(period);
      row.check(() -> add(row.number(header.column("level")), annual));
    }
  }

  /** The file itself does not say what it measures, but the name that USGS gives it does. */
  private void usgs(Path file, Line header, Line row) {
    Matcher name = USGS_NAME.matcher(String.valueOf(file.getFileName()));
    if (name.matches()) {
      header.check(() -> intensity.requireName(name.group(1)));
    }
    for (int i = 0; i < header.cells().size(); i++) {
      int column = i;
      if (column > Math.max(header.column("lon"), header.column("lat"))) {
        row.check(() -> add(header.number(column), row.number(column)));
      }
    }
  }

  /** rate = -ln(1 - p) / investigation time. A probability rounded to 1 has no rate. */
  private void openQuake(List<Line> comments, Line header, Line row) {
    String text =
        comments.stream()
            .map(line -> String.join(",", line.cells()))
            .collect(Collectors.joining(","));
    Matcher time = YEARS.matcher(text);
    double years = time.find() ? Line.parse(time.group(1)) : Double.NaN;
    if (!(years > 0)) {
      throw header.error("no '#' line above gives an investigation_time, so there are no rates");
    }
    Matcher measure = MEASURE.matcher(text);
    if (measure.find()) {
      comments.get(0).check(() -> intensity.requireName(measure.group(1)));
    }
    for (int column = 0; column < header.cells().size(); column++) {
      if (isPoe(header.text(column))) {
        double level = Line.parse(header.text(column).substring(POE.length()));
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
  private Line site(Line header, List<Line> rows) {
    int name = Math.max(header.column("name"), header.column("custom_site_id"));
    int lon = header.column("lon");
    int lat = header.column("lat");
    Predicate<Line> wanted = row -> true;
    if (node.has("site") && node.get("site").isList()) {
      double[] place = node.get("site").numbers();
      wanted =
          row ->
              place.length == 2
                  && Math.hypot(row.number(lon) - place[0], row.number(lat) - place[1]) < 1e-3;
    } else if (node.has("site")) {
      wanted = row -> row.text(name).equalsIgnoreCase(node.get("site").text());
    }
    List<Line> found = rows.stream().filter(wanted).toList();
    if (found.size() != 1) {
      List<String> choices =
          rows.stream()
              .map(
                  row ->
                      (row.text(name) + " [" + row.text(lon) + ", " + row.text(lat) + "]").strip())
              .toList();
      throw node.find("site")
          .orElse(node)
          .error(
              "'site' must pick one row of "
                  + header.file()
                  + " by name or by [lon, lat], but "
                  + found.size()
                  + " match. It holds: "
                  + Words.some(choices));
    }
    if (found.get(0).cells().size() != header.cells().size()) {
      throw found
          .get(0)
          .error(found.get(0).cells().size() + " cells under a header of " + header.cells().size());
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
