package io.spanwatch.app.cli;

import io.spanwatch.app.service.Service;
import io.spanwatch.app.study.StudyKind;
import io.spanwatch.app.study.StudyRunner;
import io.spanwatch.app.study.StudyRunner.Findings;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that run a study. They differ only in the kind of file that they expect. */
abstract class StudyCommand implements Runnable {
  @Command(
      name = "reliability",
      description = "Run a reliability study: typed limit states, a built-in model, or hazards.")
  static final class Reliability extends StudyCommand {
    Reliability() {
      super(StudyKind.RELIABILITY);
    }
  }

  @Command(
      name = "maintenance",
      description = "Compare maintenance plans for one bridge, and search for the cheapest.")
  static final class Maintenance extends StudyCommand {
    Maintenance() {
      super(StudyKind.MAINTENANCE);
    }
  }

  @Command(
      name = "network",
      description = "Assign traffic to a road network, price closures, and plan replacements.")
  static final class Network extends StudyCommand {
    Network() {
      super(StudyKind.NETWORK);
    }
  }

  private final StudyKind kind;

  @Parameters(paramLabel = "STUDY.yaml", description = "The study; see config/studies.")
  private Path file;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Also write an HTML report.")
  private @Nullable Path reportFile;

  @Mixin private Output output;

  StudyCommand(StudyKind kind) {
    this.kind = kind;
  }

  @Override
  public void run() {
    Findings findings;
    try (Progress progress = new Progress("Study", 100)) {
      findings =
          StudyRunner.read(file, kind, Instant.now())
              .run(share -> progress.reached(Math.round(100 * share)));
    }
    output.result(findings.result(), () -> findings.report().apply(Service.version()).summary());
    if (reportFile != null) {
      findings.report().apply(Service.version()).page().writeTo(reportFile);
      output.remark("Wrote " + reportFile);
    }
  }
}
