package io.spanwatch.app;

import io.spanwatch.dashboards.reports.MaintenanceReport;
import io.spanwatch.ingest.maintenance.ProfileStudyReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.maintenance.ProfileStudy;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "maintenance",
    description = "Compare maintenance plans for one bridge, and search for the cheapest.")
final class MaintenanceCommand implements Runnable {
  @Parameters(paramLabel = "STUDY.yaml", description = "The study.")
  private Path study;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Also write an HTML report.")
  private @Nullable Path reportFile;

  @Mixin private Output output;

  @Override
  public void run() {
    YamlNode root = YamlFile.read(study);
    String name = root.find("name").map(YamlNode::text).orElse(String.valueOf(study.getFileName()));
    ProfileStudy.Result result = ProfileStudyReader.read(root).run();
    MaintenanceReport report = new MaintenanceReport(name, result);
    output.result(result, report::summary);
    if (reportFile != null) {
      report.page(Spanwatch.version()).writeTo(reportFile);
    }
  }
}
