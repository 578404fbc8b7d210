package io.spanwatch.ingest.settings;

import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A block of {@code spanwatch.yaml}, in which {@code SPANWATCH_BLOCK_KEY} overrides each key. */
final class SettingsBlock {
  private final YamlNode block;
  private final String prefix;
  private final Map<String, String> environment;

  SettingsBlock(YamlNode root, String name, Map<String, String> environment, String... keys) {
    this.block = root.block(name).allow(keys);
    this.prefix = "SPANWATCH_" + name.toUpperCase(Locale.ROOT) + "_";
    this.environment = environment;
  }

  Optional<YamlNode> find(String key) {
    return variable(key).map(value -> node(key, value)).or(() -> block.given(key));
  }

  String text(String key, String ifAbsent) {
    return find(key).map(YamlNode::text).orElse(ifAbsent);
  }

  int whole(String key, int least, int most, int ifAbsent) {
    return find(key).map(value -> value.whole(least, most)).orElse(ifAbsent);
  }

  @Nullable Secret secret(String key) {
    return find(key).map(value -> new Secret(value.text())).orElse(null);
  }

  /** One value, or a list. A variable separates its items with commas. */
  List<YamlNode> list(String key) {
    return variable(key)
        .map(items -> Arrays.stream(items.split(",")).map(item -> node(key, item)).toList())
        .or(() -> block.given(key).map(value -> value.isList() ? value.items() : List.of(value)))
        .orElse(List.of());
  }

  /** {@code SPANWATCH_BLOCK_KEY_A_B} sets the entry {@code a.b}. */
  Map<String, String> properties(String key) {
    Map<String, String> all = new TreeMap<>();
    block.block(key).entries().forEach((name, value) -> all.put(name, value.text()));
    String start = variableName(key) + "_";
    environment.forEach(
        (name, value) -> {
          if (name.startsWith(start)) {
            all.put(
                name.substring(start.length()).toLowerCase(Locale.ROOT).replace('_', '.'), value);
          }
        });
    return all;
  }

  private Optional<String> variable(String key) {
    return Optional.ofNullable(environment.get(variableName(key)))
        .filter(value -> !value.isBlank());
  }

  private String variableName(String key) {
    return prefix + key.toUpperCase(Locale.ROOT);
  }

  /** A JSON string is a YAML string, so a variable is checked and reported like a key. */
  private YamlNode node(String key, String value) {
    return YamlFile.parse(
        new String(Json.bytes(value), StandardCharsets.UTF_8), Path.of(variableName(key)));
  }
}
