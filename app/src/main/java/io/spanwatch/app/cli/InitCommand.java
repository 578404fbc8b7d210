package io.spanwatch.app.cli;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.schema.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented configuration to start from.")
final class InitCommand implements Callable<Integer> {
  private static final String SCHEMAS = "schemas";

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      defaultValue = "my-bridges",
      description = "The folder to make (default: my-bridges).")
  private Path folder;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    for (String part : List.of("spanwatch.yaml", "bridges", "sites", SCHEMAS)) {
      if (Files.exists(folder.resolve(part))) {
        throw new InputException(
            folder.resolve(part)
                + " is there already, and nothing was written; name another folder");
      }
    }
    List<String> files = new ArrayList<>();
    for (Path file : Bundled.copy("starter", folder)) {
      Files.writeString(file, pointer(folder.relativize(file)) + Files.readString(file));
      files.add(file.toString());
    }
    files.addAll(SchemaCommand.write(List.of(Schemas.Kind.values()), folder.resolve(SCHEMAS)));
    output.result(
        Map.of("files", files),
        () ->
            "Written:\n  "
                + String.join("\n  ", files)
                + "\nDescribe your bridge in the first, then run:\n  spanwatch assess "
                + files.get(0));
    return 0;
  }

  /** The comment by which editors find the schema of a file in the configuration folder. */
  private static String pointer(Path file) {
    Schemas.Kind kind =
        file.startsWith("bridges")
            ? Schemas.Kind.BRIDGE
            : file.startsWith("sites") ? Schemas.Kind.SITE : Schemas.Kind.SETTINGS;
    return "# yaml-language-server: $schema="
        + "../".repeat(file.getNameCount() - 1)
        + SCHEMAS
        + "/"
        + kind
        + ".json\n";
  }
}
