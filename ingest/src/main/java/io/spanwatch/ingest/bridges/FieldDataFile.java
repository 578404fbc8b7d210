package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Reads repairs and inspections from YAML, or from the JSON in which the service lists them. */
public final class FieldDataFile {
  private FieldDataFile() {}

  public static List<FieldEntry> read(Path file, Bridge bridge, Instant now) {
    List<FieldEntry> entries = new ArrayList<>();
    for (YamlNode item : YamlFile.read(file).items()) {
      item.allow(
          "id", "kind", "date", "section", "cost", "note", "finding", "recorded_at", "withdrawn");
      FieldEntry entry = entry(item, String.valueOf(entries.size() + 1));
      entries.add(
          entry.withdrawn() != null ? entry : item.checked(() -> entry.checkedFor(bridge, now)));
    }
    return entries;
  }

  private static FieldEntry entry(YamlNode item, String number) {
    return item.checked(
        () ->
            new FieldEntry(
                item.given("id").map(YamlNode::text).orElse(number),
                item.get("kind").choice(FieldEntry.Kind.class),
                item.get("date").date(),
                item.given("section").map(YamlNode::text).orElse(null),
                item.given("cost").map(YamlNode::nonNegative).orElse(null),
                item.given("finding").or(() -> item.given("note")).map(YamlNode::text).orElse(""),
                item.given("recorded_at").map(at -> at.instant(ZoneOffset.UTC)).orElse(null),
                item.given("withdrawn").map(FieldDataFile::withdrawal).orElse(null)));
  }

  private static FieldEntry.Withdrawal withdrawal(YamlNode block) {
    block.allow("at", "note");
    return new FieldEntry.Withdrawal(
        block.get("at").instant(ZoneOffset.UTC),
        block.given("note").map(YamlNode::text).orElse(""));
  }
}
