package io.spanwatch.app.study;

import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.dashboards.reports.study.CompositeReport;
import io.spanwatch.dashboards.reports.study.ConcreteGirderReport;
import io.spanwatch.dashboards.reports.study.CorrosionReport;
import io.spanwatch.dashboards.reports.study.FormulaReport;
import io.spanwatch.dashboards.reports.study.GirderPlanReport;
import io.spanwatch.dashboards.reports.study.HazardReport;
import io.spanwatch.dashboards.reports.study.MaintenanceReport;
import io.spanwatch.dashboards.reports.study.NetworkReport;
import io.spanwatch.fleet.Closures;
import io.spanwatch.ingest.study.HazardStudyReader;
import io.spanwatch.ingest.study.composite.CompositeStudyReader;
import io.spanwatch.ingest.study.concrete.ConcreteGirderReader;
import io.spanwatch.ingest.study.corrosion.CorrosionStudyReader;
import io.spanwatch.ingest.study.formula.FormulaStudyReader;
import io.spanwatch.ingest.study.maintenance.GirderStudyReader;
import io.spanwatch.ingest.study.maintenance.ProfileStudyReader;
import io.spanwatch.ingest.study.network.NetworkStudyReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.Study;
import io.spanwatch.study.network.NetworkStudy;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins each kind of study to its reader and its report. */
public final class StudyRunner {
  /** The values of a reliability study's {@code model} key. */
  private enum Procedure {
    FORMULAS,
    VENANZI,
    SHUAIBU,
    FRANGOPOL_HAN,
    HAZARDS
  }

  /**
   * What a study found.
   *
   * @param result a record that is fit to be printed as JSON
   * @param report makes the report, given the version of Spanwatch that it is to name
   */
  public record Findings(Object result, Function<String, StudyReport> report) {}

  private StudyRunner() {}

  /**
   * Reads and checks a study and the files that it names, and leaves the running to the caller.
   *
   * @param now against which the dates in any traffic files are checked
   */
  public static Study<Findings> read(Path file, StudyKind kind, Instant now) {
    return read(YamlFile.read(file), file, kind, now);
  }

  /** The same for a text that stands in the place of a file, whichever kind of study it is. */
  static Study<Findings> read(YamlNode root, Path file, Instant now) {
    return read(root, file, StudyKind.of(root), now);
  }

  /** A study's own name, or else that of its file. */
  static String title(YamlNode root, Path file) {
    return root.find("name").map(YamlNode::text).orElse(String.valueOf(file.getFileName()));
  }

  private static Study<Findings> read(YamlNode root, Path file, StudyKind kind, Instant now) {
    String name = title(root, file);
    return switch (kind) {
      case RELIABILITY -> reliability(root, name);
      case MAINTENANCE -> maintenance(root, name, now);
      case NETWORK -> network(NetworkStudyReader.read(root), name);
    };
  }

  /** Reads a network study now, so that a fault in it is told at once, and runs it when asked. */
  public static Supplier<Closures> closures(@Nullable Path networkFile) {
    return networkFile == null
        ? () -> Closures.NONE
        : NetworkStudyReader.read(YamlFile.read(networkFile))::closures;
  }

  private static Study<Findings> reliability(YamlNode root, String name) {
    return switch (root.find("model")
        .map(node -> node.choice(Procedure.class))
        .orElse(Procedure.FORMULAS)) {
      case FORMULAS -> reported(FormulaStudyReader.read(root, name), FormulaReport::of);
      case FRANGOPOL_HAN -> reported(CorrosionStudyReader.read(root, name), CorrosionReport::of);
      case VENANZI -> reported(CompositeStudyReader.read(root, name), CompositeReport::of);
      case SHUAIBU -> reported(ConcreteGirderReader.read(root, name), ConcreteGirderReport::of);
      case HAZARDS -> reported(HazardStudyReader.read(root, name), HazardReport::of);
    };
  }

  private static Study<Findings> maintenance(YamlNode root, String name, Instant now) {
    return root.has("girders")
        ? reported(
            GirderStudyReader.read(root),
            (result, version) -> new GirderPlanReport(name, result).report(version))
        : reported(
            ProfileStudyReader.read(root, now),
            (result, version) -> new MaintenanceReport(name, result).report(version));
  }

  private static Study<Findings> network(NetworkStudy study, String name) {
    return reported(
        study,
        (result, version) ->
            new NetworkReport(name, study.network().links(), result).report(version));
  }

  private static <R> Study<Findings> reported(
      Study<R> study, BiFunction<R, String, StudyReport> reporter) {
    return progress -> {
      R result = study.run(progress);
      return new Findings(result, version -> reporter.apply(result, version));
    };
  }
}
