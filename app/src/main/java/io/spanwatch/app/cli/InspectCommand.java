package io.spanwatch.app.cli;

import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.ingest.vehicles.preview.FilePreview;
import io.spanwatch.ingest.vehicles.preview.PreviewText;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Say what a vehicle file holds and how it is read. Stores nothing.")
final class InspectCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, folders or archives; - for standard input.")
  private List<Path> files;

  @Option(
      names = "--site-file",
      paramLabel = "FILE",
      description = "A site's settings to read them with.")
  private @Nullable Path siteFile;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "The zone of times with no offset. Default: the site's, or else UTC.")
  private @Nullable ZoneId timezone;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "In place of the recognised one: ${COMPLETION-CANDIDATES}.")
  private @Nullable VehicleFormat format;

  @Mixin private Output output;

  private record Result(List<FilePreview> files) {}

  @Override
  public void run() {
    SiteSettings settings =
        siteFile == null ? SiteSettings.defaults("") : SiteSettings.read(siteFile);
    ZoneId zone =
        timezone != null
            ? timezone
            : Objects.requireNonNullElse(settings.timezone(), ZoneId.of("UTC"));
    ReadOptions options =
        FilePreview.forAnySite(new SiteContext(settings, zone), format, Instant.now());
    List<FilePreview> found = new ArrayList<>();
    Sources.forEach(files, source -> found.add(FilePreview.of(source, options)));
    output.result(
        new Result(found),
        () -> found.stream().map(PreviewText::of).collect(Collectors.joining("\n")));
  }
}
