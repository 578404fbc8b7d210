package io.spanwatch.app.cli;

import io.spanwatch.app.service.Service;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.dashboards.reports.study.CompositeReport;
import io.spanwatch.dashboards.reports.study.ConcreteGirderReport;
import io.spanwatch.dashboards.reports.study.CorrosionReport;
import io.spanwatch.dashboards.reports.study.FormulaReport;
import io.spanwatch.dashboards.reports.study.HazardReport;
import io.spanwatch.ingest.hazard.HazardReader;
import io.spanwatch.ingest.study.composite.CompositeStudyReader;
import io.spanwatch.ingest.study.concrete.ConcreteGirderReader;
import io.spanwatch.ingest.study.corrosion.CorrosionStudyReader;
import io.spanwatch.ingest.study.formula.FormulaStudyReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.Study;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "reliability",
    description = "Run a reliability study: typed limit states, a built-in model, or hazards.")
final class ReliabilityCommand implements Runnable {
  private enum Model {
    FORMULAS,
    VENANZI,
    SHUAIBU,
    FRANGOPOL_HAN,
    HAZARDS
  }

  @Mixin private StudyOptions options;
  @Mixin private Output output;

  @Override
  public void run() {
    YamlNode root = options.read();
    String name = options.name(root);
    switch (root.find("model").map(node -> node.choice(Model.class)).orElse(Model.FORMULAS)) {
      case FORMULAS -> run(FormulaStudyReader.read(root, name), FormulaReport::of);
      case FRANGOPOL_HAN -> run(CorrosionStudyReader.read(root, name), CorrosionReport::of);
      case VENANZI -> run(CompositeStudyReader.read(root, name), CompositeReport::of);
      case SHUAIBU -> run(ConcreteGirderReader.read(root, name), ConcreteGirderReport::of);
      case HAZARDS -> run(HazardReader.study(root, name), HazardReport::of);
    }
  }

  private <R> void run(Study<R> study, BiFunction<R, String, StudyReport> reporter) {
    R result;
    try (Progress progress = new Progress("Reliability", study.steps())) {
      AtomicLong done = new AtomicLong();
      result = study.run(() -> progress.reached(done.incrementAndGet()));
    }
    output.result(result, () -> reporter.apply(result, Service.version()).summary());
    options.report(version -> reporter.apply(result, version).page(), output);
  }
}
