package io.spanwatch.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.publish.Backup;
import io.spanwatch.ingest.sources.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    description = "Load a backup into a running service, which rebuilds its results from it.")
final class RestoreCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "The backup.")
  private Path file;

  @Option(
      names = "--merge",
      description =
          "Go on although the service holds records, as after a restore that was cut off.")
  private boolean merge;

  @Mixin private ServiceClient service;
  @Mixin private Output output;

  @Override
  public void run() {
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + ": cannot be read: no such file");
    }
    Backup.verify(Source.of(file));
    try (Progress progress = new Progress("Sending (MB)", -1)) {
      JsonNode contents =
          service.post("/api/v1/backup?merge=" + merge, progress.following(Source.of(file)));
      output.result(
          contents,
          () ->
              contents.path("records")
                  + " records are restored. The results follow as they are counted.");
    }
  }
}
