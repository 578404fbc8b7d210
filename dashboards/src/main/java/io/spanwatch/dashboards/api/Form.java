package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import io.spanwatch.bridge.FieldEntry;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The small JSON object that a post carries. An empty body stands for an empty object. */
public final class Form {
  private static final int MOST_BYTES = 64 * 1024;

  private final JsonNode fields;

  private Form(JsonNode fields) {
    this.fields = fields;
  }

  public static Form of(Context request, ObjectMapper json, String... keys) {
    JsonNode fields = parse(request, json);
    if (!fields.isObject() && !fields.isMissingNode()) {
      throw new Problem(400, "the body must be one JSON object");
    }
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      if (!List.of(keys).contains(field.getKey())) {
        throw new Problem(
            400, "unknown key '" + field.getKey() + "'; expected " + String.join(", ", keys));
      }
    }
    return new Form(fields);
  }

  public @Nullable String text(String key) {
    JsonNode value = fields.path(key);
    if (fields.hasNonNull(key) && !value.isTextual()) {
      throw new Problem(400, key + " must be text, not " + value);
    }
    return value.textValue();
  }

  /** One text or a list of them, which may be left out. */
  List<String> texts(String key) {
    JsonNode value = fields.path(key);
    if (!value.isArray()) {
      return Stream.ofNullable(text(key)).toList();
    }
    if (!value.valueStream().allMatch(JsonNode::isTextual)) {
      throw new Problem(400, key + " must be a list of texts, not " + value);
    }
    return value.valueStream().map(JsonNode::textValue).toList();
  }

  public String required(String key) {
    String value = text(key);
    if (value == null) {
      throw new Problem(400, key + " is missing");
    }
    return value;
  }

  /** Free text, which may be left out. */
  public String note(String key) {
    String note = Objects.requireNonNullElse(text(key), "");
    if (note.length() > FieldEntry.LONGEST_NOTE) {
      throw new Problem(
          400,
          key + " has " + note.length() + " characters; the limit is " + FieldEntry.LONGEST_NOTE);
    }
    return note;
  }

  public @Nullable Double number(String key) {
    if (!fields.hasNonNull(key)) {
      return null;
    }
    if (!fields.get(key).isNumber()) {
      throw new Problem(400, key + " must be a number, not " + fields.get(key));
    }
    return fields.get(key).doubleValue();
  }

  /** A moment, which needs its offset since no time zone is guessed. */
  public @Nullable Instant instant(String key) {
    String value = text(key);
    try {
      return value == null ? null : OffsetDateTime.parse(value).toInstant();
    } catch (DateTimeParseException e) {
      throw new Problem(
          400,
          key + " must be a time with its offset, as in 2024-03-25T00:00Z, not '" + value + "'");
    }
  }

  private static JsonNode parse(Context request, ObjectMapper json) {
    try {
      byte[] body = request.bodyInputStream().readNBytes(MOST_BYTES + 1);
      if (body.length > MOST_BYTES) {
        throw new Problem(413, "the body is larger than " + MOST_BYTES + " bytes");
      }
      return json.reader()
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .readTree(body);
    } catch (JsonProcessingException e) {
      throw new Problem(400, "the body is not valid JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new Problem(400, "the body could not be read to its end");
    }
  }
}
