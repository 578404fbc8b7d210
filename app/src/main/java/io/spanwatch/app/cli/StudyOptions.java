package io.spanwatch.app.cli;

import io.spanwatch.app.service.Service;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A study's file, and where its report goes. */
final class StudyOptions {
  @Parameters(paramLabel = "STUDY.yaml", description = "The study; see config/studies.")
  private Path file;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Also write an HTML report.")
  private @Nullable Path reportFile;

  YamlNode read() {
    return YamlFile.read(file);
  }

  String name(YamlNode study) {
    return study.find("name").map(YamlNode::text).orElse(String.valueOf(file.getFileName()));
  }

  /** If a report was asked for, makes it for this release and writes it. */
  void report(Function<String, Page> pageForVersion, Output output) {
    if (reportFile != null) {
      pageForVersion.apply(Service.version()).writeTo(reportFile);
      output.remark("Wrote " + reportFile);
    }
  }
}
