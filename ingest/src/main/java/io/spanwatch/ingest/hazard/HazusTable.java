package io.spanwatch.ingest.hazard;

import io.spanwatch.hazard.Fragility;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.text.SmallTable;
import io.spanwatch.ingest.text.TableRow;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Reads one row of a Hazus fragility table, in the layout of the NHERI SimCenter's library. */
final class HazusTable {
  private HazusTable() {}

  /** Takes {@code {file, id}}, and gives the limit states from the lightest. */
  static List<Fragility> read(YamlNode node, Intensity intensity) {
    SmallTable table = SmallTable.namedIn(node.allow("file", "id", "decimal_mark"));
    if (!table.findHeader(row -> row.names("ID") && row.names("LS1-Theta_0"))) {
      throw table.error("no Hazus table; expected the columns ID and LS1-Theta_0");
    }
    List<TableRow> rows = table.allNumbers().rows();
    String id = node.get("id").text();
    List<String> ids = rows.stream().map(row -> row.text("ID", "")).toList();
    if (!ids.contains(id)) {
      throw node.get("id")
          .error(
              Words.format(
                  "%s has no row '%s'; the nearest is '%s'",
                  node.get("file").path(), id, NearestName.to(id, ids)));
    }
    TableRow row = rows.get(ids.indexOf(id));
    TableRow last = rows.get(ids.lastIndexOf(id));
    if (!last.texts().equals(row.texts())) {
      throw last.error(id + " is given again, and differs from line " + row.line());
    }
    if (row.text("Incomplete", "").equals("1")) {
      throw row.error(id + " is marked as incomplete");
    }
    row.check(() -> intensity.requireName(row.text("Demand-Type")));
    row.check(() -> intensity.requireUnit(row.text("Demand-Unit")));
    List<Fragility> fragilities = new ArrayList<>();
    for (int n = 1; row.has("LS" + n + "-Theta_0"); n++) {
      String state = "LS" + n;
      String family = row.text(state + "-Family");
      if (!family.equalsIgnoreCase("lognormal")) {
        throw row.error(state + " must be lognormal, not '" + family + "'");
      }
      double median = row.number(state + "-Theta_0");
      double dispersion = row.number(state + "-Theta_1");
      row.check(() -> fragilities.add(new Fragility(median, dispersion)));
    }
    return fragilities;
  }
}
