package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.text.Heading;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells from a column's name what it holds: by a site's mapping, or else by the native names. */
public final class ColumnNames {
  /**
   * What a name stands for.
   *
   * @param axle counted from 0; for a spacing, the axle in front of it
   * @param part which of the mapping's names matched, as for a left or a right wheel; -1 if native
   */
  record Meaning(Field field, int axle, int part, @Nullable Unit unit) {}

  private record Mapped(Field field, int part, Pattern pattern, List<Integer> offsets) {}

  private static final int LONGEST_NAME = 200;
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern AXLE_NUMBER = Pattern.compile("\\{n(\\+1)?}");

  /** Matched against a name's letters alone. The group holds what follows, which is the unit. */
  private static final Map<Field, Pattern> NATIVE = nativeNames();

  private final List<Mapped> mapped = new ArrayList<>();
  private final Set<String> ignored;

  public ColumnNames(TableMapping mapping) {
    ignored = mapping.ignored().stream().map(Heading::plain).collect(Collectors.toSet());
    mapping
        .columns()
        .forEach(
            (field, names) -> {
              for (int part = 0; part < names.size(); part++) {
                mapped.add(compile(field, part, Heading.plain(names.get(part))));
              }
            });
  }

  Optional<Meaning> meaningOf(String written) {
    if (written.isEmpty()
        || written.length() > LONGEST_NAME
        || ignored.contains(Heading.plain(written))) {
      return Optional.empty();
    }
    String name = Heading.plain(written);
    Heading heading = Heading.of(name);
    return mappedMeaning(name, "")
        .or(() -> mappedMeaning(heading.name(), heading.unit()))
        .or(() -> nativeMeaning(name));
  }

  private Optional<Meaning> mappedMeaning(String name, String unit) {
    for (Mapped column : mapped) {
      Matcher match = column.pattern().matcher(name);
      if (match.matches()) {
        Set<Integer> axles = new HashSet<>();
        for (int group = 1; group <= match.groupCount(); group++) {
          axles.add(Integer.parseInt(match.group(group)) - column.offsets().get(group - 1) - 1);
        }
        if (axles.size() <= 1) {
          int axle = axles.isEmpty() ? 0 : axles.iterator().next();
          return Optional.of(
              new Meaning(
                  column.field(), axle, column.part(), Unit.of(column.field(), unit).orElse(null)));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Meaning> nativeMeaning(String name) {
    List<String> numbers = DIGITS.matcher(name).results().map(found -> found.group()).toList();
    String letters = name.replaceAll("\\P{L}", "");
    for (Map.Entry<Field, Pattern> known : NATIVE.entrySet()) {
      Field field = known.getKey();
      Matcher match = known.getValue().matcher(letters);
      if (match.matches() && suits(field, numbers)) {
        Optional<Unit> unit = Unit.of(field, match.group(1));
        if (unit.isPresent() || match.group(1).isEmpty()) {
          int axle = field.isPerAxle() ? Integer.parseInt(numbers.get(0)) - 1 : 0;
          return Optional.of(new Meaning(field, axle, -1, unit.orElse(null)));
        }
      }
    }
    return Optional.empty();
  }

  /** An axle has one number; a spacing has one, or those of the axles on both sides. */
  private static boolean suits(Field field, List<String> numbers) {
    if (!field.isPerAxle()) {
      return numbers.isEmpty();
    }
    if (numbers.isEmpty() || numbers.stream().anyMatch(number -> number.length() > 3)) {
      return false;
    }
    return numbers.size() == 1
        || (field == Field.AXLE_SPACINGS
            && numbers.size() == 2
            && Integer.parseInt(numbers.get(1)) == Integer.parseInt(numbers.get(0)) + 1);
  }

  private static Mapped compile(Field field, int part, String name) {
    StringBuilder pattern = new StringBuilder();
    List<Integer> offsets = new ArrayList<>();
    Matcher number = AXLE_NUMBER.matcher(name);
    int from = 0;
    while (number.find()) {
      // A reluctant first number splits "910" into 9 and 10.
      pattern.append(Pattern.quote(name.substring(from, number.start()))).append("(\\d{1,3}?)");
      offsets.add(number.group(1) == null ? 0 : 1);
      from = number.end();
    }
    return new Mapped(
        field, part, Pattern.compile(pattern + Pattern.quote(name.substring(from))), offsets);
  }

  private static Map<Field, Pattern> nativeNames() {
    Map<Field, String> names = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      names.put(
          field, field.isTime() ? field.timePart().names() : field.toString().replace("_", ""));
    }
    names.put(Field.LANE, "lane(?:no|number)?");
    names.put(Field.GROSS_WEIGHT, "gross(?:vehicle)?(?:weight)?|gvw");
    names.put(Field.AXLE_COUNT, "axlecount|numberofaxles|axles");
    names.put(Field.AXLE_LOADS, "axles?(?:loads?|weights?)?|load|weight");
    names.put(Field.AXLE_SPACINGS, "(?:axle)?spacings?");
    Map<Field, Pattern> patterns = new EnumMap<>(Field.class);
    names.forEach((field, name) -> patterns.put(field, Pattern.compile("(?:" + name + ")(.*)")));
    return patterns;
  }
}
