package io.spanwatch.app.cli;

import io.spanwatch.app.service.Service;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.reports.assessment.AssessmentReport;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.bridges.FieldDataFile;
import io.spanwatch.ingest.offline.OfflineAssessment;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "assess",
    description = "Assess a bridge from files, with no service. With no file, from design traffic.")
final class AssessCommand implements Runnable {
  private static final int REJECTIONS_SHOWN = 100;

  @Parameters(index = "0", paramLabel = "BRIDGE.yaml", description = "The bridge file.")
  private Path bridgeFile;

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description =
          "Files, archives, folders, or - for standard input. SITE=FILE or SENSOR=FILE says whose a file is.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--sites",
      paramLabel = "DIR",
      description = "The sites' settings. For DIR/bridges/BRIDGE.yaml the default is DIR/sites.")
  private @Nullable Path sitesFolder;

  @Option(
      names = "--field-data",
      paramLabel = "FILE",
      description = "Repairs and inspections as YAML or JSON, or a table of findings.")
  private @Nullable Path fieldData;

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "Assess at this date or time, leaving out whatever is later.")
  private @Nullable String asOf;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Also write an HTML report.")
  private @Nullable Path reportFile;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "When the clock of a table of samples that counts seconds was at 0.")
  private @Nullable String start;

  @Mixin private InputOptions input;
  @Mixin private WhatIfOptions whatIf;
  @Mixin private Output output;

  @Override
  public void run() {
    Instant now = Instant.now();
    Map<String, SiteSettings> sites = sites();
    Bridge bridge = whatIf.appliedTo(BridgeFile.read(bridgeFile, sites));
    List<FieldEntry> log =
        fieldData == null ? List.of() : FieldDataFile.read(fieldData, bridge, now);
    OfflineAssessment.Result result = read(bridge, sites, log, now);
    FieldEntry trial = whatIf.trial(bridge, result.basis().asOf());
    Assessor assessor = new Assessor(bridge);
    Assessment assessment = assessor.assess(result.basis(), trial);
    AssessmentReport report =
        new AssessmentReport(
            bridge,
            assessment,
            () -> assessor.leading(result.basis(), trial),
            result.traffic(),
            result.basis().entries(),
            files,
            whatIf.notes());
    output.result(assessment, () -> report.tell(Service.version()).summary());
    if (reportFile != null) {
      report.tell(Service.version()).page().writeTo(reportFile);
    }
  }

  private OfflineAssessment.Result read(
      Bridge bridge, Map<String, SiteSettings> sites, List<FieldEntry> log, Instant now) {
    ExecutorService cores =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try (Progress progress = new Progress("Vehicles", -1);
        OfflineAssessment offline =
            new OfflineAssessment(bridge, sites, log, date(bridge), cores, listener(progress))) {
      String typed = start;
      Instant zero =
          typed == null
              ? null
              : InputException.checking("--start", () -> IsoTimes.parse(typed, bridge.zone()));
      for (String file : files) {
        String[] parts = file.split("=", 2);
        boolean named = parts.length == 2 && bridge.siteIds().contains(parts[0]);
        String site = named ? parts[0] : input.site();
        String sensor =
            parts.length == 2 && !named && bridge.sensor(parts[0]).isPresent() ? parts[0] : null;
        Sources.forEach(
            List.of(Path.of(named || sensor != null ? parts[1] : file)),
            source -> {
              if (sensor != null || (!named && offline.holdsSamples(source))) {
                offline.readSamples(source, sensor, zero, now);
              } else {
                offline.read(source, site, input.format(), now);
              }
            });
      }
      return offline.finish();
    } finally {
      cores.shutdownNow();
    }
  }

  private Map<String, SiteSettings> sites() {
    if (sitesFolder != null) {
      if (!Files.isDirectory(sitesFolder)) {
        throw new InputException(sitesFolder + ": --sites needs a folder of site files");
      }
      return SiteSettings.readFolder(sitesFolder);
    }
    return SiteSettings.beside(bridgeFile);
  }

  private AssessmentDate date(Bridge bridge) {
    Instant opening = bridge.startOf(bridge.opened());
    String typed = asOf;
    if (typed == null) {
      return AssessmentDate.latest(opening);
    }
    Instant instant =
        InputException.checking("--as-of", () -> IsoTimes.parse(typed, bridge.zone()));
    if (instant.isBefore(opening) || bridge.dateAt(instant).getYear() > 2200) {
      throw new InputException(
          "--as-of: must be from the opening on " + bridge.opened() + " to 2200");
    }
    return AssessmentDate.at(instant);
  }

  private OfflineAssessment.Listener listener(Progress progress) {
    return new OfflineAssessment.Listener() {
      @Override
      public void rowsRead(long rows) {
        progress.reached(rows);
      }

      @Override
      public void rejected(Rejection rejection, long count) {
        if (count <= REJECTIONS_SHOWN) {
          output.remark("Rejected: " + rejection.describe());
        } else if (count == REJECTIONS_SHOWN + 1) {
          output.remark("More rows are rejected. They are counted, and not listed here.");
        }
      }
    };
  }
}
