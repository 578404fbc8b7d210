package io.spanwatch.app.cli;

import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented configuration to start from.")
final class InitCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      defaultValue = "my-bridges",
      description = "The folder to make (default: my-bridges).")
  private Path folder;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    for (String part : List.of("spanwatch.yaml", "bridges", "sites")) {
      if (Files.exists(folder.resolve(part))) {
        throw new InputException(
            folder.resolve(part)
                + " is there already, and nothing was written; name another folder");
      }
    }
    List<String> files = Bundled.copy("starter", folder).stream().map(Path::toString).toList();
    output.result(
        Map.of("files", files),
        () ->
            "Written:\n  "
                + String.join("\n  ", files)
                + "\nDescribe your bridge in the first, then run:\n  spanwatch assess "
                + files.get(0));
    return 0;
  }
}
