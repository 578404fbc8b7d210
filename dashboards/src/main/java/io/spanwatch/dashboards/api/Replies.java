package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.spanwatch.dashboards.html.Csv;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes answers. Each carries an ETag, so that asking again costs no body if it is unchanged. */
public record Replies(ObjectMapper mapper) {
  public void json(Context request, Object value) {
    try {
      send(request, "application/json", mapper.writeValueAsBytes(value));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A JSON array, or with {@code format=csv} a table with a column for each single value. */
  public void rows(Context request, String name, List<?> rows) {
    if (!"csv".equals(Query.choice(request, "format", "json", "csv"))) {
      json(request, rows);
      return;
    }
    request.header("Content-Disposition", "attachment; filename=\"" + name + ".csv\"");
    // Excel takes a file for UTF-8 only if it starts with a byte order mark.
    byte[] text = ("\uFEFF" + csv(rows)).getBytes(StandardCharsets.UTF_8);
    send(request, "text/csv; charset=utf-8", text);
  }

  static void send(Context request, String type, byte[] body) {
    if (request.method().equals(HandlerType.GET)) {
      String tag = "W/\"" + digest(body) + "\"";
      request.header("ETag", tag).header("Cache-Control", "private, no-cache");
      if (tag.equals(request.header("If-None-Match"))) {
        request.status(304);
        return;
      }
    }
    request.contentType(type).result(body);
  }

  private String csv(List<?> rows) {
    List<Map<String, JsonNode>> flat = new ArrayList<>();
    for (Object row : rows) {
      Map<String, JsonNode> cells = new LinkedHashMap<>();
      flatten("", mapper.valueToTree(row), cells);
      flat.add(cells);
    }
    List<String> all = flat.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    List<String> columns =
        all.stream().filter(key -> all.stream().noneMatch(k -> k.startsWith(key + "."))).toList();
    if (columns.isEmpty()) {
      return "";
    }
    Csv csv = new Csv(columns.toArray(String[]::new));
    flat.forEach(row -> csv.row(columns.stream().map(key -> cell(row.get(key))).toArray()));
    return csv.text();
  }

  private static void flatten(String prefix, JsonNode node, Map<String, JsonNode> cells) {
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (field.getValue().isObject()) {
        flatten(prefix + field.getKey() + ".", field.getValue(), cells);
      } else if (!field.getValue().isArray()) {
        cells.put(prefix + field.getKey(), field.getValue());
      }
    }
  }

  private static @Nullable Object cell(@Nullable JsonNode value) {
    if (value == null || value.isNull()) {
      return null;
    }
    return value.isNumber() ? value.numberValue() : value.asText();
  }

  private static String digest(byte[] body) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(body), 0, 12);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
