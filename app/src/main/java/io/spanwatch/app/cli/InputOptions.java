package io.spanwatch.app.cli;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.VehicleFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user can say about the vehicle files that a command reads. */
final class InputOptions {
  @Option(
      names = "--site",
      paramLabel = "ID",
      description = "The site that recorded the files, where there is more than one.")
  private @Nullable String site;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "Overrides the recognition: table, json, tmg, tmg-pipe, tmg-2001, castor, bedit, ditis, mon or siwim.")
  private @Nullable String format;

  @Nullable String site() {
    return site;
  }

  @Nullable VehicleFormat format() {
    String name = format;
    return name == null
        ? null
        : InputException.checking("--format", () -> VehicleFormat.named(name));
  }
}
