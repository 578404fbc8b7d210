package io.spanwatch.app.cli;

import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.reports.study.GirderPlanReport;
import io.spanwatch.dashboards.reports.study.MaintenanceReport;
import io.spanwatch.ingest.study.maintenance.GirderStudyReader;
import io.spanwatch.ingest.study.maintenance.ProfileStudyReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.maintenance.GirderStudy;
import io.spanwatch.study.maintenance.ProfileStudy;
import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "maintenance",
    description = "Compare maintenance plans for one bridge, and search for the cheapest.")
final class MaintenanceCommand implements Runnable {
  @Mixin private StudyOptions options;
  @Mixin private Output output;

  @Override
  public void run() {
    YamlNode root = options.read();
    String name = options.name(root);
    if (root.has("girders")) {
      GirderStudy.Result result;
      try (Progress progress = new Progress("Girder plans", 100)) {
        result = GirderStudyReader.read(root).run(done -> progress.reached(Math.round(100 * done)));
      }
      GirderPlanReport report = new GirderPlanReport(name, result);
      show(result, report::summary, report::page);
    } else {
      ProfileStudy.Result result = ProfileStudyReader.read(root, Instant.now()).run();
      MaintenanceReport report = new MaintenanceReport(name, result);
      show(result, report::summary, report::page);
    }
  }

  private void show(Object result, Supplier<String> summary, Function<String, Page> page) {
    output.result(result, summary);
    options.report(page, output);
  }
}
