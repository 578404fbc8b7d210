package io.spanwatch.ingest.vehicles.tables;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.JsonInput;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * JSON objects as rows, each value under its path, such as {@code axles[2].weight} with items
 * counted from 1. In JSON Lines a broken line spoils only itself.
 */
public final class JsonRows implements NamedRows {
  private static final int MOST_LAYOUTS = 200;
  private static final int MOST_REMEMBERED = 10_000;
  private static final Set<String> LISTS = Set.of("vehicles", "records", "data");

  /** Shared, because a feed brings the same few layouts in one small message after another. */
  private static final Cache<List<String>, Layout> NATIVE_LAYOUTS = Caches.ofSize(MOST_LAYOUTS);

  private final String name;
  private final TableMapping mapping;
  private final ColumnNames known;
  private final JsonInput input;
  private final Row row = new Row();
  private final List<String> paths = new ArrayList<>();
  private final Cache<List<String>, Layout> layouts;
  private JsonPath root = new JsonPath("");
  private int pathsMade;
  private boolean inPart;
  private @Nullable RowFault fault;

  /** The site that an object gave before its list of vehicles. */
  private @Nullable String outerSite;

  private boolean inList;

  public JsonRows(Source source, TextHead head, TableMapping mapping) {
    name = source.name();
    this.mapping = mapping;
    known = new ColumnNames(mapping);
    layouts = mapping.equals(TableMapping.NATIVE) ? NATIVE_LAYOUTS : Caches.ofSize(MOST_LAYOUTS);
    input = JsonInput.ofRecords(source, head);
  }

  @Override
  public boolean next() {
    fault = null;
    try {
      while (!inPart || !nextRecord(input.parser())) {
        inList = false;
        outerSite = null;
        inPart = input.nextPart();
        if (!inPart) {
          return false;
        }
      }
    } catch (IOException e) {
      fault = new RowFault(Reason.MALFORMED, input.faultOfLine(e));
      row.begin(input.line());
      inPart = false;
    }
    return true;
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
        row.begin(input.line());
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
    Layout layout = layouts.getIfPresent(paths);
    if (layout == null) {
      layout = Layout.of(paths, List.of(), known, mapping);

      if (paths.stream().mapToInt(String::length).sum() <= MOST_REMEMBERED) {
        layouts.put(layout.names(), layout);
      }
    }
    return layout;
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String raw() {
    return input
        .lineText()
        .orElseGet(
            () ->
                IntStream.range(0, row.size())
                    .mapToObj(i -> paths.get(i) + "=" + row.text(i))
                    .collect(Collectors.joining(", ")));
  }

  @Override
  public String place() {
    return name;
  }

  @Override
  public void close() {
    input.close();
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
