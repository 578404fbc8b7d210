package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads repairs and inspections from YAML, from the JSON in which the service lists them, or from a
 * contractor's table.
 */
public final class FieldDataFile {
  private FieldDataFile() {}

  public static List<FieldEntry> read(Path file, Bridge bridge, Instant now) {
    if (isTable(file)) {
      return FindingsTable.read(
          Source.of(file),
          Notation.DETECTED,
          "with 'field-data load', or write dates as 2024-05-31 and no thousands separator",
          bridge,
          now);
    }
    List<FieldEntry> entries = new ArrayList<>();
    for (YamlNode item : YamlFile.read(file).items()) {
      item.allow(
          "id",
          "kind",
          "date",
          "section",
          "sections",
          "method",
          "result",
          "depth_mm",
          "resistance_factor",
          "cost",
          "note",
          "finding",
          "recorded_at",
          "withdrawn");
      FieldEntry entry =
          item.checked(() -> entry(item, String.valueOf(entries.size() + 1), bridge));
      entries.add(
          entry.withdrawn() != null ? entry : item.checked(() -> entry.checkedFor(bridge, now)));
    }
    return entries;
  }

  private static boolean isTable(Path file) {
    return file.toString().matches("(?is).*\\.(csv|tsv|xlsx?)") || Sources.isZip(Source.of(file));
  }

  private static FieldEntry entry(YamlNode item, String number, Bridge bridge) {

    FieldEntry entry =
        FieldEntry.at(
                bridge,
                sections(item),
                item.given("id").map(YamlNode::text).orElse(number),
                item.get("kind").choice(FieldEntry.Kind.class),
                item.get("date").date(),
                item.given("cost").map(YamlNode::nonNegative).orElse(null),
                item.given("finding").or(() -> item.given("note")).map(YamlNode::text).orElse(""),
                item.given("recorded_at").map(at -> at.instant(ZoneOffset.UTC)).orElse(null))
            .finding(
                item.given("method").map(YamlNode::text).orElse(null),
                item.given("result").map(YamlNode::text).orElse(null),
                item.given("depth_mm").map(YamlNode::positive).orElse(null))
            .giving(item.given("resistance_factor").map(YamlNode::positive).orElse(null));

    return item.given("withdrawn")
        .map(FieldDataFile::withdrawal)
        .map(entry::withdraw)
        .orElse(entry);
  }

  private static List<String> sections(YamlNode item) {
    return Stream.of("section", "sections")
        .flatMap(key -> item.given(key).stream())
        .flatMap(value -> value.isList() ? value.items().stream() : Stream.of(value))
        .map(YamlNode::text)
        .toList();
  }

  private static FieldEntry.Withdrawal withdrawal(YamlNode block) {
    block.allow("at", "note");
    return new FieldEntry.Withdrawal(
        block.get("at").instant(ZoneOffset.UTC),
        block.given("note").map(YamlNode::text).orElse(""));
  }
}
