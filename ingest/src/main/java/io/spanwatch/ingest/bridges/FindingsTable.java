package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.Fingerprint;
import io.spanwatch.bridge.Section;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.SmallTable;
import io.spanwatch.ingest.text.TableRow;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a contractor's table of inspections, which has one row for each finding. One bad row
 * refuses the table, since the row left out might be the crack.
 */
public final class FindingsTable {
  private static final double MM_PER_INCH = Measure.DEPTH.metricPerUs();

  private static final int MOST_ROWS = 5_000;
  private static final Pattern NOTHING = Pattern.compile("(?i)[-–—]+|n/?a");
  private static final String[] DEPTHS_MM = {"depth_mm", "crack_depth_mm"};
  private static final String[] DEPTHS_IN = {"depth_in", "crack_depth_in"};

  private FindingsTable() {}

  /**
   * An entry's id follows from what its row says, so a table that is read twice gives the same ids.
   *
   * @param where where the user can state the notation
   */
  public static List<FieldEntry> read(
      Source source, Notation notation, String where, Bridge bridge, Instant now) {
    SmallTable table =
        new SmallTable(source, notation, where).require("section", "date", "method", "result");
    table.dates("date").numbers(DEPTHS_MM).numbers(DEPTHS_IN).amounts("cost");
    requireUnitOfDepth(table);
    List<FieldEntry> entries = new ArrayList<>();
    Map<String, Integer> repeats = new HashMap<>();
    Set<String> bridges = new LinkedHashSet<>();
    table.forEach(
        row -> {
          requireOneBridge(row, bridges);
          Require.that(
              entries.size() < MOST_ROWS,
              "more than the limit of " + Words.count(MOST_ROWS, "row"));
          if (filled(row, "withdrawn.at", "withdrawn_at") == null) {
            FieldEntry entry = entry(row, bridge).checkedFor(bridge, now);
            String id =
                "row-"
                    + Fingerprint.of(
                        entry.kind(),
                        entry.date(),
                        entry.sectionIds(),
                        entry.findingInWords(),
                        String.valueOf(entry.cost()),
                        entry.note());
            entries.add(entry.filed(id + "-" + repeats.merge(id, 1, Integer::sum), null, null));
          }
        });
    return entries;
  }

  /** Bridges often share their sections' ids, so another's row would pass for one of this one's. */
  private static void requireOneBridge(TableRow row, Set<String> named) {
    String column = filled(row, "bridge_id", "bridge", "bridge_name", "structure", "structure_id");
    if (column != null && named.add(Words.squeezed(row.text(column))) && named.size() > 1) {
      throw new IllegalArgumentException(
          "'"
              + row.text(column)
              + "' is another bridge than in the rows above; load one bridge's rows at a time");
    }
  }

  /** Other columns are ignored, which must not happen to the depth. */
  private static void requireUnitOfDepth(SmallTable table) {
    if (Stream.of(DEPTHS_MM, DEPTHS_IN)
        .flatMap(Stream::of)
        .allMatch(name -> table.column(name) < 0)) {
      for (String name : table.header().texts()) {
        if (Words.squeezed(name).contains("depth")) {
          throw table
              .header()
              .error(
                  "name the column '" + name + "' depth_mm or depth_in, so that its unit is known");
        }
      }
    }
  }

  private static FieldEntry entry(TableRow row, Bridge bridge) {
    // Only the service's own export, which has the column 'kind', has rows with no finding.
    boolean exported = row.has("kind");
    String depthMm = filled(row, DEPTHS_MM);
    String depthIn = filled(row, DEPTHS_IN);
    Require.that(depthMm == null || depthIn == null, "give depth_mm or depth_in, not both");
    String note =
        filled(row, "note", "notes", "finding", "remark", "remarks", "comment", "comments");
    return FieldEntry.at(
            bridge,
            sections(row, bridge),
            "",
            exported ? FieldEntry.Kind.named(row.text("kind")) : FieldEntry.Kind.INSPECTION,
            row.date("date"),
            filled(row, "cost") == null ? null : row.number("cost"),
            note == null ? "" : row.text(note),
            null)
        .finding(
            exported && !row.has("method") ? null : row.text("method"),
            exported && !row.has("result") ? null : row.text("result"),
            depthMm != null
                ? Double.valueOf(row.number(depthMm))
                : depthIn == null ? null : row.number(depthIn) * MM_PER_INCH)
        .giving(filled(row, "resistance_factor") == null ? null : row.number("resistance_factor"));
  }

  /** Several are parted by semicolons. A comma could be a spreadsheet's decimal mark. */
  private static List<String> sections(TableRow row, Bridge bridge) {
    String column = filled(row, "section", "sections");
    if (column == null) {
      return List.of();
    }
    return bridge.indexOfSection(row.text(column)) >= 0
        ? List.of(row.text(column))
        : Stream.of(row.id(column).split("\\s*;\\s*")).map(id -> spelt(id, bridge)).toList();
  }

  /** Spreadsheets capitalise, so letter case matters only where two sections differ by it alone. */
  private static String spelt(String id, Bridge bridge) {
    List<String> alike =
        bridge.sections().stream().map(Section::id).filter(id::equalsIgnoreCase).toList();
    return alike.size() == 1 ? alike.get(0) : id;
  }

  /** The first of these columns in which the row says something. */
  private static @Nullable String filled(TableRow row, String... columns) {
    return Stream.of(columns)
        .filter(column -> row.has(column) && !NOTHING.matcher(row.text(column)).matches())
        .findFirst()
        .orElse(null);
  }
}
