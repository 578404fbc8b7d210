package io.spanwatch.app.cli;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write a site's stored vehicles as the native table: raw, and each once.")
final class ExportCommand implements Callable<Integer> {
  @Option(names = "--site", required = true, paramLabel = "ID", description = "The site.")
  private String site;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write (default: standard output).")
  private @Nullable Path out;

  @Mixin private ServiceClient service;
  @Mixin private Output output;
  @Spec private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    String path = "/api/v1/sites/" + ServiceClient.encoded(site) + "/vehicles";
    Path file = out;
    if (file != null) {
      long bytes = Download.save(service, path, file, draft -> draft.toFile().length());
      output.result(
          Map.of("bytes", bytes), () -> file + " holds the vehicles of site " + site + ".");
      return 0;
    }
    PrintWriter standard = command.commandLine().getOut();
    try (Reader table = new InputStreamReader(service.get(path), StandardCharsets.UTF_8)) {
      table.transferTo(standard);
    }
    standard.flush();
    return 0;
  }
}
