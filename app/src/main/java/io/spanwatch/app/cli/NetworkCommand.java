package io.spanwatch.app.cli;

import io.spanwatch.dashboards.reports.study.NetworkReport;
import io.spanwatch.ingest.study.network.NetworkStudyReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.network.NetworkResult;
import io.spanwatch.study.network.NetworkStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "network",
    description = "Assign traffic to a road network, price closures, and plan replacements.")
final class NetworkCommand implements Runnable {
  @Mixin private StudyOptions options;
  @Mixin private Output output;

  @Override
  public void run() {
    YamlNode root = options.read();
    String name = options.name(root);
    NetworkStudy study = NetworkStudyReader.read(root);
    NetworkResult result;
    try (Progress progress = new Progress("Network", 100)) {
      result = study.run(share -> progress.reached(Math.round(100 * share)));
    }
    NetworkReport report = new NetworkReport(name, study.network().links(), result);
    output.result(result, report::summary);
    options.report(report::page, output);
  }
}
