package io.spanwatch.app.cli;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.samples.SampleOptions;
import io.spanwatch.ingest.samples.SampleReader;
import io.spanwatch.ingest.samples.preview.SamplePreview;
import io.spanwatch.ingest.samples.preview.SamplePreviewText;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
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
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description =
        "Say what a file of vehicles or samples holds and how it is read. Stores nothing.")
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

  @Option(
      names = "--bridge",
      paramLabel = "FILE",
      description =
          "A bridge file whose sensors to read samples with. Default: every column is read.")
  private @Nullable Path bridgeFile;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "When a logger's count of time was at 0, if its file does not say.")
  private @Nullable String start;

  @Mixin private Output output;

  private record Result(List<FilePreview> files, List<SamplePreview> sampleFiles) {}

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
    List<Sensor> sensors =
        bridgeFile == null ? List.of() : BridgeFile.read(bridgeFile, Map.of()).sensors();
    Result found = new Result(new ArrayList<>(), new ArrayList<>());
    Sources.forEach(files, source -> inspect(source, options, sensors, zone, found));
    output.result(
        found,
        () ->
            Stream.concat(
                    found.files.stream().map(PreviewText::of),
                    found.sampleFiles.stream().map(SamplePreviewText::of))
                .collect(Collectors.joining("\n")));
  }

  private void inspect(
      Source source, ReadOptions vehicles, List<Sensor> sensors, ZoneId zone, Result found) {
    String typed = start;
    Instant zero =
        typed == null
            ? null
            : InputException.checking("--start", () -> IsoTimes.parse(typed, zone));
    if (format == null && SampleReader.recognises(source, sensors)) {
      found.sampleFiles.add(
          SamplePreview.of(source, new SampleOptions(sensors, false, zero, Instant.now())));
      return;
    }
    boolean mayBeSamples = format == null && siteFile == null;
    if (!mayBeSamples || !SampleReader.isLoggersFormat(source)) {
      try {
        found.files.add(FilePreview.of(source, vehicles));
        return;
      } catch (InputException e) {
        if (!mayBeSamples || !SampleReader.isLikeSamples(source, e)) {
          throw e;
        } else if (bridgeFile != null) {
          throw SampleReader.likeliestFault(source, sensors, e);
        }
      }
    }
    found.sampleFiles.add(SamplePreview.ofEveryColumn(source, zone, zero, Instant.now()));
  }
}
