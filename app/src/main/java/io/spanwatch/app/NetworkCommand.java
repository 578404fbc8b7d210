package io.spanwatch.app;

import io.spanwatch.dashboards.reports.NetworkReport;
import io.spanwatch.ingest.network.NetworkStudyReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.network.NetworkResult;
import io.spanwatch.network.NetworkStudy;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "network",
    description = "Assign traffic to a road network, price closures, and plan replacements.")
final class NetworkCommand implements Runnable {
  @Parameters(paramLabel = "STUDY.yaml", description = "The study.")
  private Path file;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Also write an HTML report.")
  private @Nullable Path reportFile;

  @Mixin private Output output;

  @Override
  public void run() {
    YamlNode root = YamlFile.read(file);
    String name = root.find("name").map(YamlNode::text).orElse(String.valueOf(file.getFileName()));
    NetworkStudy study = NetworkStudyReader.read(root);
    NetworkResult result;
    try (Progress progress = new Progress("Network", 100)) {
      result = study.run(share -> progress.reached(Math.round(100 * share)));
    }
    NetworkReport report = new NetworkReport(name, study.network().links(), result);
    output.result(result, report::summary);
    if (reportFile != null) {
      report.page(Spanwatch.version()).writeTo(reportFile);
    }
  }
}
