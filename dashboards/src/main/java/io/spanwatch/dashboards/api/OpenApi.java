package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanwatch.cost.DiscountRate;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/**
 * The OpenAPI document. Its routes are written in {@code openapi.yaml}. A schema there that names a
 * record under {@code x-record} gets that record's properties, so it cannot fall behind the code.
 */
final class OpenApi {
  private static final String FILE = "/io/spanwatch/dashboards/api/openapi.yaml";
  private static final List<Class<?>> WHOLE =
      List.of(int.class, long.class, Integer.class, Long.class);
  private static final List<Class<?>> REAL =
      List.of(double.class, float.class, Double.class, Float.class);

  private final ObjectMapper json;
  private final ObjectNode schemas;
  private final Map<Class<?>, String> names = new HashMap<>();

  private OpenApi(ObjectMapper json, ObjectNode schemas) {
    this.json = json;
    this.schemas = schemas;
  }

  static JsonNode document(ObjectMapper json, String version) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(1_000);
    String text = new String(PageFiles.read(FILE), StandardCharsets.UTF_8);
    ObjectNode document = json.valueToTree(new Yaml(new SafeConstructor(options)).load(text));
    document.remove("x-parts");
    document.withObject("/info").put("version", version);
    new OpenApi(json, document.withObject("/components/schemas")).fillRecords();
    return document;
  }

  private void fillRecords() {
    for (Map.Entry<String, JsonNode> schema : schemas.properties()) {
      JsonNode name = ((ObjectNode) schema.getValue()).remove("x-record");
      if (name != null) {
        names.put(recordNamed(name.asText()), schema.getKey());
      }
    }
    Map.copyOf(names)
        .forEach((type, name) -> describe(type, schemas.withObjectProperty(name), true));
  }

  private static Class<?> recordNamed(String name) {
    try {
      return Class.forName("io.spanwatch." + name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(FILE + " names " + name + ", which does not exist", e);
    }
  }

  private void describe(Class<?> type, ObjectNode schema, boolean alwaysThere) {
    schema.put("type", "object");
    for (BeanPropertyDefinition property :
        json.getSerializationConfig().introspect(json.constructType(type)).findProperties()) {
      Method accessor = property.getGetter().getAnnotated();
      boolean nullable = accessor.getAnnotatedReturnType().isAnnotationPresent(Nullable.class);
      if (accessor.isAnnotationPresent(JsonUnwrapped.class)) {
        describe(accessor.getReturnType(), schema, !nullable);
        continue;
      }
      ObjectNode own = schemaOf(json.constructType(accessor.getGenericReturnType()));
      schema.withObjectProperty("properties").set(property.getName(), nullable ? orNull(own) : own);
      if (alwaysThere) {
        schema.withArrayProperty("required").add(property.getName());
      }
    }
  }

  private ObjectNode orNull(ObjectNode schema) {
    ObjectNode either = json.createObjectNode();
    either.putArray("anyOf").add(schema).addObject().put("type", "null");
    return either;
  }

  private ObjectNode schemaOf(JavaType type) {
    Class<?> raw = type.getRawClass();
    ObjectNode schema = json.createObjectNode();
    if (raw == DiscountRate.class) {
      return schema.put("type", "number");
    } else if (raw.isRecord()) {
      return schema.put("$ref", "#/components/schemas/" + nameOf(raw));
    } else if (type.isMapLikeType()) {
      return schema
          .put("type", "object")
          .set("additionalProperties", schemaOf(type.getContentType()));
    } else if (type.isContainerType()) {
      return schema.put("type", "array").set("items", schemaOf(type.getContentType()));
    } else if (raw.isEnum()) {
      return schema.put("type", "string").set("enum", json.valueToTree(raw.getEnumConstants()));
    } else if (raw == Instant.class || raw == LocalDate.class) {
      return schema
          .put("type", "string")
          .put("format", raw == Instant.class ? "date-time" : "date");
    } else if (raw == boolean.class || raw == Boolean.class) {
      return schema.put("type", "boolean");
    }
    return schema.put(
        "type", WHOLE.contains(raw) ? "integer" : REAL.contains(raw) ? "number" : "string");
  }

  /** A record that the file does not name gets its own name, after those that enclose it. */
  private String nameOf(Class<?> type) {
    String name = names.get(type);
    if (name == null) {
      name = type.getName().substring(type.getPackageName().length() + 1).replace("$", "");
      if (schemas.has(name)) {
        throw new IllegalStateException("two schemas are called " + name + "; name one in " + FILE);
      }
      names.put(type, name);
      describe(type, schemas.putObject(name), true);
    }
    return name;
  }
}
