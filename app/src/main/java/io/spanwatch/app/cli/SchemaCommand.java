package io.spanwatch.app.cli;

import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.schema.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "schema", description = "Print the JSON Schemas of the YAML files, for editors.")
final class SchemaCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description = "One of ${COMPLETION-CANDIDATES}. Without it, all of them by their names.")
  private Schemas.@Nullable Kind kind;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write each to DIR/KIND.json, in place of any that is there.")
  private @Nullable Path folder;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    List<Schemas.Kind> kinds = kind == null ? List.of(Schemas.Kind.values()) : List.of(kind);
    if (folder != null) {
      List<String> files = write(kinds, folder);
      output.result(Map.of("files", files), () -> "Written:\n  " + String.join("\n  ", files));
      return 0;
    }
    Map<String, Object> all = new LinkedHashMap<>();
    kinds.forEach(one -> all.put(one.toString(), Schemas.of(one)));
    Object document = kind == null ? all : Schemas.of(kind);
    output.result(document, () -> Json.pretty(document));
    return 0;
  }

  /** Returns the files written. */
  static List<String> write(List<Schemas.Kind> kinds, Path folder) throws IOException {
    Files.createDirectories(folder);
    List<String> files = new ArrayList<>();
    for (Schemas.Kind one : kinds) {
      files.add(
          Files.writeString(folder.resolve(one + ".json"), Json.pretty(Schemas.of(one)) + "\n")
              .toString());
    }
    return files;
  }
}
