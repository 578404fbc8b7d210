package io.spanwatch.ingest.sites;

import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.yaml.YamlNode;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a site's own table, or its JSON, relates to the native one.
 *
 * @param columns each field's column names. A name for loads or spacings holds {@code {n}} for the
 *     axle's number, or {@code {n+1}} for the next one's. Several names for loads are added up.
 * @param units of the columns whose names give none
 * @param ignored columns that are not to be read, although their names are known
 * @param header the column names of a file that has none
 * @param records the JSON key under which the vehicles are listed
 * @param lane the lane of every vehicle, for a table with no lane column
 * @param laneCodes lane numbers by the words that stand for them, in lower case
 * @param directionCodes the same for directions
 * @param timeResolutionMs the clock's step, where the times show more digits than it has
 */
public record TableMapping(
    Notation notation,
    Map<Field, List<String>> columns,
    Map<Field, Unit> units,
    List<String> ignored,
    List<String> header,
    @Nullable String records,
    @Nullable Integer lane,
    Map<String, Integer> laneCodes,
    Map<String, Integer> directionCodes,
    @Nullable Integer timeResolutionMs) {
  public static final TableMapping NATIVE =
      new TableMapping(
          Notation.DETECTED,
          Map.of(),
          Map.of(),
          List.of(),
          List.of(),
          null,
          null,
          Map.of(),
          Map.of(),
          null);

  /** Where these settings stand, for a message. */
  public static final String WHERE = "under 'table:' in the site's settings";

  /** The highest lane number or direction code. */
  public static final int HIGHEST_CODE = 9_999;

  static TableMapping read(YamlNode block) {
    Stream<String> own =
        Stream.of(
            "columns",
            "units",
            "ignore",
            "header",
            "records",
            "lane",
            "lane_codes",
            "direction_codes",
            "time_resolution_s");
    block.allow(Stream.concat(own, Notation.KEYS.stream()).toArray(String[]::new));
    return new TableMapping(
        Notation.read(block),
        columnsIn(block.block("columns")),
        unitsIn(block.block("units")),
        block.items("ignore").stream().map(YamlNode::text).toList(),
        block.items("header").stream().map(YamlNode::text).toList(),
        block.find("records").map(YamlNode::text).orElse(null),
        block.find("lane").map(node -> node.whole(0, HIGHEST_CODE)).orElse(null),
        codesIn(block.block("lane_codes")),
        codesIn(block.block("direction_codes")),
        block
            .find("time_resolution_s")
            .map(node -> (int) Math.round(1000 * node.between(0.001, 3_600)))
            .orElse(null));
  }

  private static Map<Field, List<String>> columnsIn(YamlNode block) {
    block.allow(Stream.of(Field.values()).map(String::valueOf).toArray(String[]::new));
    Map<Field, List<String>> columns = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      block.find(field.toString()).ifPresent(node -> columns.put(field, namesIn(node, field)));
    }
    return Collections.unmodifiableMap(columns);
  }

  private static List<String> namesIn(YamlNode node, Field field) {
    List<YamlNode> names =
        field == Field.AXLE_LOADS && node.isList() ? node.items() : List.of(node);
    for (YamlNode name : names) {
      if (field.isPerAxle() && !name.text().matches(".*\\{n(\\+1)?}.*")) {
        throw name.error("write {n} where the axle's number stands, as in \"AWT{n}\"");
      }
    }
    if (names.isEmpty()) {
      throw node.error("the list is empty");
    }
    return names.stream().map(YamlNode::text).toList();
  }

  private static Map<Field, Unit> unitsIn(YamlNode block) {
    List<Field> fields = Stream.of(Field.values()).filter(Field::hasUnit).toList();
    block.allow(fields.stream().map(String::valueOf).toArray(String[]::new));
    Map<Field, Unit> units = new EnumMap<>(Field.class);
    for (Field field : fields) {
      block.find(field.toString()).ifPresent(node -> units.put(field, unitIn(node, field)));
    }
    return Collections.unmodifiableMap(units);
  }

  private static Unit unitIn(YamlNode node, Field field) {
    return Unit.of(field, node.text())
        .orElseThrow(
            () ->
                node.error(
                    "unknown unit '" + node.text() + "'; expected one of " + Unit.choices(field)));
  }

  private static Map<String, Integer> codesIn(YamlNode block) {
    Map<String, Integer> codes = new HashMap<>();
    block
        .entries()
        .forEach(
            (word, code) -> codes.put(word.toLowerCase(Locale.ROOT), code.whole(0, HIGHEST_CODE)));
    return Map.copyOf(codes);
  }
}
