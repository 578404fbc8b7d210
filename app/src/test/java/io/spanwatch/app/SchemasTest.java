package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.spanwatch.app.cli.Bundled;
import io.spanwatch.app.study.StudyKind;
import io.spanwatch.app.study.StudyRunner;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.bridges.FieldDataFile;
import io.spanwatch.ingest.schema.Schemas;
import io.spanwatch.ingest.schema.Schemas.Kind;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.UnknownKeyException;
import io.spanwatch.ingest.yaml.UsKey;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the schemas to the readers. It spoils each block of good files in many ways, and compares
 * what the real reader and an independent validator say. When it fails, mend {@code keys.yaml}. A
 * new block must stand in a shipped file or in {@code every-block}.
 */
class SchemasTest {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final Pattern WRONG_SHAPE =
      Pattern.compile(
          ": expected (a number with|a whole|a list, such|keys and|true or|one value|one of)");
  private static final Pattern CHOICES = Pattern.compile(": expected one of (.*), not '\\?'");
  private static final List<JsonNode> VALUES =
      List.of(
          NODES.textNode("?"),
          NODES.numberNode(1),
          NODES.numberNode(1.5),
          NODES.booleanNode(true),
          NODES.arrayNode().add("?"),
          NODES.arrayNode().add(1));

  @TempDir Path folder;
  private final Set<String> faults = new TreeSet<>();

  /** The keys that the readers know, by the properties that a schema gives their block. */
  private final Map<JsonNode, Set<String>> known = new HashMap<>();

  /** Those of them whose values have been tried, which is done once, in the first file that can. */
  private final Map<JsonNode, Set<String>> tried = new HashMap<>();

  private final Set<List<Object>> visited = new HashSet<>();

  @Test
  @Tag("slow")
  void eachSchemaAgreesWithItsReader() throws IOException {
    Bundled.copy("every-block", folder.resolve("own"));
    for (String part : List.of("config", "app/src/main/resources")) {
      for (Path file : Sources.filesIn(Cli.ROOT.resolve(part))) {
        Path copy = folder.resolve("shipped").resolve(Cli.ROOT.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    // The smallest come first, since they are read fastest.
    for (Path file :
        Sources.filesIn(folder).stream()
            .sorted(Comparator.comparing(one -> one.toFile().length()))
            .toList()) {
      if (file.toString().endsWith(".yaml") && !file.getParent().endsWith("prometheus")) {
        new Trial(file).run();
      }
    }

    for (Kind kind : Kind.values()) {
      for (JsonNode block : blocksIn(Schemas.of(kind)).toList()) {
        Set<String> keys = new TreeSet<>();
        block.fieldNames().forEachRemaining(keys::add);
        if (!known.containsKey(block)) {
          faults.add("no file has the block " + keys);
        } else if (keys.removeAll(known.get(block)) && !keys.isEmpty()) {
          faults.add("no reader knows " + keys);
        }
      }
    }
    assertThat(String.join("\n", faults)).isEmpty();
  }

  @Test
  void initPointsEachFileAtASchemaThatItFits() throws IOException {
    assertThat(Cli.run("init", folder).status()).isZero();
    JsonNode printed = Cli.run("schema").json();

    for (String name : List.of("bridges/my-bridge.yaml", "sites/my-site.yaml", "spanwatch.yaml")) {
      Path file = folder.resolve(name);
      String pointer =
          Files.readAllLines(file).get(0).replace("# yaml-language-server: $schema=", "");
      JsonNode schema = Json.read(Files.readAllBytes(file.resolveSibling(pointer)), JsonNode.class);
      assertThat(schema).isEqualTo(printed.get(kindOf(file).toString()));
      assertThat(validator(schema).validate(tree(YamlFile.read(file)))).isEmpty();
    }
  }

  @Test
  void aQuantityIsGivenOnceInEitherUnit() {
    Schema bridge = validator(Cli.run("schema", "bridge").json());
    ObjectNode file =
        (ObjectNode) tree(YamlFile.read(Cli.ROOT.resolve("config/bridges/viaduct.yaml")));
    ObjectNode structure = file.withObjectProperty("structure");
    structure.set("spans_ft", structure.get("spans_m"));
    assertThat(bridge.validate(file)).isNotEmpty();
    structure.remove("spans_m");
    assertThat(bridge.validate(file)).isEmpty();
    file.putObject("alerts").put("overweight_axle_kip", 50).put("overweight_axle_kips", 50);
    assertThat(bridge.validate(file)).isNotEmpty();
  }

  /** One good file, which is spoilt in one place at a time. */
  private final class Trial {
    private final Path file;
    private final Kind kind;
    private final JsonNode document;
    private final ObjectNode schema;
    private final Schema validator;

    Trial(Path file) {
      this.file = file;
      this.kind = kindOf(file);
      this.document = tree(YamlFile.read(file));
      this.schema = Schemas.of(kind);
      this.validator = validator(schema);
    }

    void run() {
      assertThat(refusal()).as("%s", file).isEmpty();
      assertThat(validator.validate(document)).as("%s", file).isEmpty();
      visit(document, schema, kind.toString());
      // Other files name this one.
      RunningService.write(file, Json.pretty(document));
    }

    private void visit(JsonNode value, JsonNode shape, String place) {
      if (!value.isContainerNode()) {
        return;
      }
      if (shape.has("$ref")) {
        visit(value, schema.at(shape.get("$ref").asText().substring(1)), place);
      } else if (shape.has("anyOf")) {
        for (JsonNode branch : shape.get("anyOf")) {
          if (fits(value, branch)) {
            visit(value, branch, place);
          }
        }
      } else if (shape.has("properties")) {
        JsonNode properties = shape.get("properties");
        if (visited.add(List.of(place, properties))
            || known.getOrDefault(properties, Set.of()).size() < properties.size()) {
          spoil((ObjectNode) value, properties, place);
        }
        List.copyOf(value.properties())
            .forEach(
                entry ->
                    visit(
                        entry.getValue(),
                        properties.get(entry.getKey()),
                        place + "." + entry.getKey()));
      } else {
        value.forEach(
            item ->
                visit(item, shape.get(value.isArray() ? "items" : "additionalProperties"), place));
      }
    }

    private void spoil(ObjectNode block, JsonNode properties, String place) {
      block.put("?", 1);
      Throwable cause = refusal().orElse(null);
      block.remove("?");
      while (cause != null && !(cause instanceof UnknownKeyException)) {
        cause = cause.getCause();
      }
      if (!(cause instanceof UnknownKeyException unknown)) {
        faults.add(place + ": the reader takes any key");
        return;
      }
      known.computeIfAbsent(properties, any -> new HashSet<>()).addAll(unknown.known());
      Set<String> triedKeys = tried.computeIfAbsent(properties, any -> new HashSet<>());
      unknown.known().forEach(key -> UsKey.inPlaceOf(key).forEach(us -> triedKeys.add(us.name())));
      ObjectNode original = block.deepCopy();
      for (String key : unknown.known()) {
        if (!properties.has(key)) {
          faults.add(place + "." + key + " is missing from the schema");
        } else if (!triedKeys.contains(key)) {
          // A reader takes anything under a key that the rest of the file leaves unused.
          block.putArray(key).addArray().addArray().addObject();
          if (refusal().isPresent()) {
            triedKeys.add(key);
            tryValues(block, key, properties.get(key), place + "." + key);
          }
          block.removeAll().setAll(original.deepCopy());
        }
      }
    }

    private void tryValues(ObjectNode block, String key, JsonNode shape, String place) {
      block.remove(key);
      compare(place + " left out");
      Set<JsonNode> choices = new LinkedHashSet<>();
      resolved(shape).findValues("enum").forEach(offered -> offered.forEach(choices::add));
      for (JsonNode value : VALUES) {
        block.set(key, value);
        Matcher listed = CHOICES.matcher(compare(place + ": " + value));
        if (listed.find() && value.isTextual()) {
          List<String> names = List.of(listed.group(1).split(", "));
          // The other models of a study have blocks of their own.
          if (!place.startsWith("reliability.model")
              && !names.stream().allMatch(name -> fits(NODES.textNode(name), shape))) {
            faults.add(place + " lacks some of " + names);
          }
        }
      }
      for (JsonNode choice : choices) {
        block.set(key, choice);
        compare(place + ": " + choice);
      }
    }

    private boolean fits(JsonNode value, JsonNode shape) {
      ObjectNode alone = shape.deepCopy();
      return validator(alone.set("definitions", schema.get("definitions")))
          .validate(value)
          .isEmpty();
    }

    /** Only what the value itself may be, and not the blocks within it. */
    private JsonNode resolved(JsonNode shape) {
      JsonNode named =
          shape.has("$ref") ? schema.at(shape.get("$ref").asText().substring(1)) : shape;
      return named.has("properties") ? NODES.objectNode() : named;
    }

    /** Returns the reader's message, if it refuses. */
    private String compare(String change) {
      Optional<String> message = refusal().map(Throwable::getMessage);
      if (message.isEmpty() && !validator.validate(document).isEmpty()) {
        faults.add("only the schema refuses " + change);
      }
      if (message.filter(WRONG_SHAPE.asPredicate()).isPresent()
          && validator.validate(document).isEmpty()) {
        faults.add("only the reader refuses " + change + ", with " + message.get());
      }
      return message.orElse("");
    }

    private Optional<Throwable> refusal() {
      RunningService.write(file, Json.pretty(document));
      try {
        switch (kind) {
          case BRIDGE -> BridgeFile.read(file, Map.of());
          case SITE -> SiteSettings.read(file);
          case SETTINGS -> ServiceSettings.read(file.getParent(), Map.of());
          case FIELD_DATA ->
              FieldDataFile.read(
                  file,
                  BridgeFile.read(
                      file.resolveSibling("../bridges").resolve(file.getFileName()), Map.of()),
                  NOW);
          default -> StudyRunner.read(file, StudyKind.valueOf(kind.name()), NOW);
        }
        return Optional.empty();
      } catch (InputException e) {
        return Optional.of(e);
      }
    }
  }

  private static Kind kindOf(Path file) {
    String name = file.getParent().getFileName() + "/" + file.getFileName();
    if (name.startsWith("bridges/")) {
      return Kind.BRIDGE;
    }
    if (name.startsWith("sites/")) {
      return Kind.SITE;
    }
    if (name.endsWith("/spanwatch.yaml")) {
      return Kind.SETTINGS;
    }
    return name.startsWith("field-data/")
        ? Kind.FIELD_DATA
        : Kind.valueOf(StudyKind.of(file).name());
  }

  private static Stream<JsonNode> blocksIn(JsonNode shape) {
    Stream<JsonNode> within = shape.valueStream().flatMap(SchemasTest::blocksIn);
    return shape.has("properties") && shape.has("additionalProperties")
        ? Stream.concat(Stream.of(shape.get("properties")), within)
        : within;
  }

  private static Schema validator(JsonNode schema) {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(schema);
  }

  /** A file as an editor sees it, with its anchors resolved and its dates as text. */
  private static JsonNode tree(YamlNode node) {
    if (node.isMapping()) {
      ObjectNode block = NODES.objectNode();
      node.entries()
          .forEach(
              (key, value) ->
                  block.set(key, node.given(key).isPresent() ? tree(value) : NODES.nullNode()));
      return block;
    }
    if (node.isList()) {
      ArrayNode list = NODES.arrayNode();
      node.items().forEach(item -> list.add(tree(item)));
      return list;
    }
    String text = node.text();
    return text.matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?")
        ? Json.read(text.getBytes(StandardCharsets.UTF_8), JsonNode.class)
        : NODES.textNode(text);
  }
}
