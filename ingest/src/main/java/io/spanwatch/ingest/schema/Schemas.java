package io.spanwatch.ingest.schema;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanwatch.ingest.yaml.UsKey;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Makes a JSON Schema (draft 7, which editors know best) from the outline in {@code keys.yaml}. A
 * schema takes whatever its reader takes, and finds wrong keys, shapes and choices.
 */
public final class Schemas {
  private static final String OUTLINE = "keys.yaml";

  /** The kinds of YAML file. Those of studies are named after their commands. */
  public enum Kind {
    BRIDGE,
    SITE,
    SETTINGS,
    FIELD_DATA,
    RELIABILITY,
    MAINTENANCE,
    NETWORK;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  private final YamlNode outline = outline();
  private final ObjectNode definitions = object();

  private Schemas() {}

  public static ObjectNode of(Kind kind) {
    Schemas schemas = new Schemas();
    ObjectNode schema =
        object()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "Spanwatch " + kind + " file");
    schema.setAll(schemas.described(schemas.outline.get(kind.toString())));
    return schema.set("definitions", schemas.definitions);
  }

  private ObjectNode described(YamlNode entry) {
    if (entry.isMapping()) {
      return block(entry.entries());
    }
    String[] parts = entry.text().split("; ", 2);
    String[] shapes = parts[0].split(" or ", -1);
    ObjectNode schema = shapes.length == 1 ? shape(shapes[0]) : object();
    for (int i = 0; shapes.length > 1 && i < shapes.length; i++) {
      schema.withArrayProperty("anyOf").add(shape(shapes[i]));
    }
    return parts.length == 1 ? schema : schema.put("description", parts[1]);
  }

  private ObjectNode block(Map<String, YamlNode> keys) {
    ObjectNode schema = typed("object").put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    keys.forEach(
        (marked, value) -> {
          List<String> names = new ArrayList<>(List.of(marked.replace("!", "")));
          UsKey.inPlaceOf(names.get(0)).forEach(us -> names.add(us.name()));
          names.forEach(name -> properties.set(name, described(value)));
          boolean required = marked.endsWith("!");
          if (names.size() > 1) {
            schema.withArrayProperty("allOf").add(givenOnce(names, required));
          } else if (required) {
            schema.withArrayProperty("required").add(names.get(0));
          }
        });
    return schema;
  }

  /** A quantity stands under one of its keys, or if it is optional under none. */
  private static ObjectNode givenOnce(List<String> names, boolean required) {
    ObjectNode schema = object();
    if (required) {
      names.forEach(name -> schema.withArrayProperty("oneOf").add(requiring(name)));
      return schema;
    }
    for (int i = 1; i < names.size(); i++) {
      ArrayNode earlier =
          schema
              .withObjectProperty("dependencies")
              .putObject(names.get(i))
              .putObject("not")
              .putArray("anyOf");
      names.subList(0, i).forEach(name -> earlier.add(requiring(name)));
    }
    return schema;
  }

  private ObjectNode shape(String shape) {
    String[] words = shape.split(" (of|as) ", 2);
    return switch (words[0]) {
      case "list" -> typed("array").set("items", shape(words[1]));
      case "map" -> typed("object").set("additionalProperties", shape(words[1]));
      case "one" -> choice(List.of(words[1].split("/", -1)));
      case "such" -> shape("text").set("examples", array(List.of(words[1].split("/", -1))));
      case "text" -> typed("string", "number", "boolean");
      // YAML's versions differ on whether 1e-3, 1_000 and yes are text.
      case "number" -> typed("number", "string").put("pattern", "^" + YamlNode.NUMBER + "$");
      case "whole" -> typed("integer", "string").put("pattern", "^" + YamlNode.NUMBER + "$");
      case "flag" ->
          typed("boolean", "string")
              .put("pattern", anySpelling(List.of("true", "false", "yes", "no", "on", "off")));
      default -> reference(shape);
    };
  }

  private ObjectNode reference(String name) {
    if (!definitions.has(name)) {
      definitions.set(name, described(outline.get(name)));
    }
    return object().put("$ref", "#/definitions/" + name);
  }

  /** Editors offer the usual spellings, and the pattern takes the others. */
  private static ObjectNode choice(List<String> names) {
    ObjectNode schema = object();
    schema
        .putArray("anyOf")
        .add(object().<ObjectNode>set("enum", array(names)))
        .add(typed("string").put("pattern", anySpelling(names)));
    return schema;
  }

  /** As {@link YamlNode#choice} reads. A schema's patterns have no flag that ignores case. */
  private static String anySpelling(List<String> names) {
    return names.stream()
        .map(
            name ->
                Words.squeezed(name)
                    .chars()
                    .mapToObj(
                        letter -> "[" + (char) letter + (char) Character.toUpperCase(letter) + "]")
                    .collect(Collectors.joining("[-_ ]*")))
        .collect(Collectors.joining("|", "^(", ")$"));
  }

  /** A value may be left blank, as many readers allow. */
  private static ObjectNode typed(String... types) {
    return object().set("type", array(List.of(types)).add("null"));
  }

  private static ObjectNode requiring(String name) {
    return object().set("required", array(List.of(name)));
  }

  private static ArrayNode array(List<String> texts) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    texts.forEach(array::add);
    return array;
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  private static YamlNode outline() {
    try (InputStream in = Objects.requireNonNull(Schemas.class.getResourceAsStream(OUTLINE))) {
      return YamlFile.parse(in.readAllBytes(), Path.of(OUTLINE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
