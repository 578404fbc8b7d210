package io.spanwatch.app.study;

import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Words;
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

  @Override
  public String toString() {
    return Words.of(this);
  }

  /** Recognises a study by the keys at the top of its file. */
  public static StudyKind of(Path file) {
    return of(YamlFile.read(file));
  }

  static StudyKind of(YamlNode root) {
    for (StudyKind kind : values()) {
      if (kind.keys.stream().anyMatch(root::has)) {
        return kind;
      }
    }
    throw root.error(
        "this is not a study: expected 'model', 'variables', 'profile', 'girders', 'links' or 'tntp'");
  }
}
