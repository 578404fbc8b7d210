package io.spanwatch.ingest.hazard;

import io.spanwatch.hazard.Fragility;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads one row of a Hazus fragility table, in the layout of the NHERI SimCenter's library. */
final class HazusTable {
  private HazusTable() {}

  /** Takes {@code {file, id}}, and gives the limit states from the lightest. */
  static List<Fragility> read(YamlNode node, Intensity intensity) {
    Path file = node.allow("file", "id").get("file").path();
    List<Line> lines = Line.allIn(file);
    Line header =
        lines.stream()
            .filter(line -> line.column("ID") >= 0 && line.column("LS1-Theta_0") >= 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        file + ": no Hazus table; expected the columns ID and LS1-Theta_0"));
    String id = node.get("id").text();
    List<String> ids = lines.stream().map(line -> line.text(header.column("ID"))).toList();
    if (!ids.contains(id)) {
      throw node.get("id")
          .error(
              file
                  + " has no row '"
                  + id
                  + "'; the nearest is '"
                  + NearestName.to(id, ids.subList(lines.indexOf(header) + 1, ids.size()))
                  + "'");
    }
    Line row = lines.get(ids.indexOf(id));
    Line last = lines.get(ids.lastIndexOf(id));
    if (!last.cells().equals(row.cells())) {
      throw last.error(id + " is given again, and differs from line " + row.number());
    }
    if (row.text(header.column("Incomplete")).equals("1")) {
      throw row.error(id + " is marked as incomplete");
    }
    if (row.text(header.column("Demand-Type")).isEmpty()
        || row.text(header.column("Demand-Unit")).isEmpty()) {
      throw row.error(id + " needs a Demand-Type and a Demand-Unit");
    }
    row.check(() -> intensity.requireName(row.text(header.column("Demand-Type"))));
    row.check(() -> intensity.requireUnit(row.text(header.column("Demand-Unit"))));
    List<Fragility> fragilities = new ArrayList<>();
    for (int n = 1; !row.text(header.column("LS" + n + "-Theta_0")).isEmpty(); n++) {
      String state = "LS" + n;
      String family = row.text(header.column(state + "-Family"));
      if (!family.equalsIgnoreCase("lognormal")) {
        throw row.error(state + " must be lognormal, not '" + family + "'");
      }
      double median = row.number(header.column(state + "-Theta_0"));
      double dispersion = row.number(header.column(state + "-Theta_1"));
      row.check(() -> fragilities.add(new Fragility(median, dispersion)));
    }
    return fragilities;
  }
}
