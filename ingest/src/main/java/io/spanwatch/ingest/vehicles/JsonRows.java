package io.spanwatch.ingest.vehicles;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Lines;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.ingest.vehicles.RowFault.Reason;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * JSON objects as rows, each value under its path, such as {@code axles[2].weight} with items
 * counted from 1. In JSON Lines a broken line spoils only itself.
 */
final class JsonRows implements NamedRows {
  private static final int DEEPEST = 20;
  private static final int MOST_REMEMBERED = 10_000;
  private static final Set<String> LISTS = Set.of("vehicles", "records", "data");
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxStringLength(Lines.LONGEST_BYTES)
                  .maxNameLength(1_000)
                  .build())
          .build();

  private final String name;
  private final TableMapping mapping;
  private final ColumnNames known;
  private final @Nullable Lines lines;
  private final Row row = new Row();
  private final List<String> paths = new ArrayList<>();
  private final Map<List<String>, Layout> layouts = new HashMap<>();
  private JsonPath root = new JsonPath("");
  private int pathsMade;
  private @Nullable JsonParser parser;
  private @Nullable RowFault fault;

  /** The site that an object gave before its list of vehicles. */
  private @Nullable String outerSite;

  private boolean inList;

  JsonRows(Source source, TextHead head, TableMapping mapping) {
    name = source.name();
    this.mapping = mapping;
    known = new ColumnNames(mapping);
    lines = isJsonLines(head) ? new Lines(source, head) : null;
    try {
      parser = lines == null ? FACTORY.createParser(head.open(source)) : null;
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  static boolean looksLikeJson(TextHead head) {
    String start =
        head.lines().stream()
            .filter(line -> !line.startsWith("#") && !line.startsWith("```"))
            .limit(2)
            .collect(Collectors.joining())
            .stripLeading();
    return start.startsWith("{")
        || (start.startsWith("[")
            && start.substring(1).stripLeading().matches("(?s)([{\\[\\]].*)?"))
        || isJsonLines(head);
  }

  /** Reads a document through, so that a fault in its syntax is found before any row is used. */
  static void checkSyntax(Source source, TextHead head) {
    if (!isJsonLines(head)) {
      try (JsonParser whole = FACTORY.createParser(head.open(source))) {
        try {
          while (whole.nextToken() != null) {
            whole.skipChildren();
          }
        } catch (JsonProcessingException e) {
          throw InputException.at(source.name(), whole.currentLocation().getLineNr(), describe(e));
        }
      } catch (IOException e) {
        throw InputException.unreadable(source.name(), e);
      }
    }
  }

  private static boolean isJsonLines(TextHead head) {
    List<String> all = head.lines().stream().map(String::strip).toList();
    if (all.size() < 2
        || all.get(0).startsWith("[")
        || all.get(0).endsWith("[")
        || all.get(0).equals("{")) {
      return false;
    }
    return 2 * all.stream().filter(line -> line.startsWith("{") && line.endsWith("}")).count()
            >= all.size()
        || (all.size() <= 4 && all.get(0).startsWith("```"));
  }

  private static String describe(JsonProcessingException failure) {
    if (failure instanceof StreamConstraintsException) {
      return "the JSON is beyond a limit: "
          + DEEPEST
          + " levels of nesting, 256 kB for a text, 1,000 characters for a key or a number";
    }
    String cause =
        String.valueOf(failure.getOriginalMessage())
            .replaceFirst("(?s)(: enable `| \\(start marker| \\(for \\w+ starting|\\R).*", "");
    return cause.contains("end-of-input")
        ? "the JSON ends too early; it may be truncated"
        : "not valid JSON: " + cause;
  }

  @Override
  public boolean next() {
    fault = null;
    try {
      while (parser != null || nextLine()) {
        if (nextRecord(Objects.requireNonNull(parser))) {
          return true;
        }
        closeParser();
      }
      return false;
    } catch (JsonProcessingException | CharConversionException e) {
      String cause =
          e instanceof JsonProcessingException syntax ? describe(syntax) : "not valid JSON";
      if (lines == null) {
        throw InputException.at(name, Math.max(1, row.line()), cause);
      }
      row.begin(lines.number());
      fault = new RowFault(Reason.MALFORMED, cause);
      closeParser();
      return true;
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  private boolean nextLine() throws IOException {
    while (lines != null && lines.next()) {
      if (lines.trimmedEnd() > lines.start() && !lines.isRemark()) {
        parser =
            FACTORY.createParser(lines.bytes(), lines.start(), lines.trimmedEnd() - lines.start());
        inList = false;
        outerSite = null;
        return true;
      }
    }
    return false;
  }

  private boolean nextRecord(JsonParser json) throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (token == JsonToken.END_ARRAY && inList) {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          json.nextToken();
          json.skipChildren();
        }
        inList = false;
        outerSite = null;
      } else if (token != JsonToken.END_ARRAY
          && (token != JsonToken.START_ARRAY || !json.getParsingContext().getParent().inRoot())) {
        row.begin(lines == null ? json.currentTokenLocation().getLineNr() : lines.number());
        paths.clear();
        if (token != JsonToken.START_OBJECT) {
          json.skipChildren();
          fault = new RowFault(Reason.MALFORMED, "expected a JSON object for each vehicle");
          return true;
        }
        if (readObject(json)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns false where the object turns out to hold the list of vehicles. */
  private boolean readObject(JsonParser json) throws IOException {
    if (pathsMade > MOST_REMEMBERED) {
      root = new JsonPath("");
      pathsMade = 0;
    }
    boolean outermost = json.getParsingContext().getParent().inRoot();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_ARRAY
          && outermost
          && (LISTS.contains(key) || key.equals(mapping.records()))) {
        outerSite = paths.contains("site") ? row.text(paths.indexOf("site")) : null;
        inList = true;
        return false;
      }
      readValue(json, root.key(key));
    }
    if (outerSite != null && !paths.contains("site")) {
      paths.add("site");
      row.add(outerSite, false);
    }
    return true;
  }

  private void readValue(JsonParser json, JsonPath path) throws IOException {
    JsonToken token = json.currentToken();
    if (paths.size() >= Row.MOST_CELLS || pathsMade > 2 * MOST_REMEMBERED) {
      throw InputException.at(
          name,
          row.line(),
          "an object holds more values than the limit of "
              + Row.MOST_CELLS
              + "; if it lists the vehicles, name that key in 'records:' "
              + TableMapping.WHERE);
    }
    if (token == JsonToken.START_OBJECT) {
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        readValue(json, path.key(key));
      }
    } else if (token == JsonToken.START_ARRAY) {
      for (int item = 0; json.nextToken() != JsonToken.END_ARRAY; item++) {
        readValue(json, path.item(item));
      }
    } else {
      paths.add(path.text);
      row.add(token == JsonToken.VALUE_NULL ? "" : json.getText(), token.isNumeric());
    }
  }

  @Override
  public Layout layout() {
    if (fault != null) {
      throw fault;
    }
    Layout layout = layouts.get(paths);
    if (layout == null) {
      layout = Layout.of(paths, List.of(), known, mapping);
      if (layouts.size() >= 1_000) {
        layouts.clear();
      }
      layouts.put(layout.names(), layout);
    }
    return layout;
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String raw() {
    return lines != null
        ? lines.text()
        : IntStream.range(0, row.size())
            .mapToObj(i -> paths.get(i) + "=" + row.text(i))
            .collect(Collectors.joining(", "));
  }

  @Override
  public String place() {
    return name;
  }

  @Override
  public void close() {
    closeParser();
    if (lines != null) {
      lines.close();
    }
  }

  private void closeParser() {
    try {
      if (parser != null) {
        parser.close();
      }
      parser = null;
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }

  /** Remembers its children, so that a path's text is built once. */
  private final class JsonPath {
    private final String text;
    private final Map<String, JsonPath> keys = new HashMap<>();
    private final List<JsonPath> items = new ArrayList<>();

    JsonPath(String text) {
      this.text = text;
      pathsMade++;
    }

    JsonPath key(String key) {
      return keys.computeIfAbsent(
          key, added -> new JsonPath(text.isEmpty() ? added : text + "." + added));
    }

    JsonPath item(int index) {
      if (index == items.size()) {
        items.add(new JsonPath(text + "[" + (index + 1) + "]"));
      }
      return items.get(index);
    }
  }
}
