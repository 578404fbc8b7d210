package io.spanwatch.app.study;

import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Path;
import java.util.List;

/** The kinds of study, each named after its command. */
public enum StudyKind {
  RELIABILITY("model", "variables", "limit_states"),
  MAINTENANCE("profile", "girders"),
  NETWORK("links", "demand", "tntp");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> keys;

  StudyKind(String... keys) {
    this.keys = List.of(keys);
  }

  /** Recognises a study by the keys at the top of its file. */
  public static StudyKind of(Path file) {
    YamlNode root = YamlFile.read(file);
    for (StudyKind kind : values()) {
      if (kind.keys.stream().anyMatch(root::has)) {
        return kind;
      }
    }
    throw root.error(
        "this is not a study: expected 'model', 'variables', 'profile', 'girders', 'links' or 'tntp'");
  }
}
