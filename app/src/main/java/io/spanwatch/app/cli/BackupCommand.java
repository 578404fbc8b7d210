package io.spanwatch.app.cli;

import io.spanwatch.ingest.publish.Backup;
import io.spanwatch.ingest.sources.Source;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = "Copy all that a running service has recorded into one file.")
final class BackupCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "The backup to write.")
  private Path file;

  @Mixin private ServiceClient service;
  @Mixin private Output output;

  @Override
  public void run() {
    Backup.Contents contents =
        Download.save(service, "/api/v1/backup", file, draft -> Backup.verify(Source.of(draft)));
    output.result(
        contents,
        () ->
            file
                + " holds "
                + contents.records()
                + " records. Keep a copy of the configuration folder with it.");
  }
}
