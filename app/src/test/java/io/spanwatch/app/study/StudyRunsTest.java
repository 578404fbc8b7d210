package io.spanwatch.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.RunningService;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.EditableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each run starts a real Java process. */
@Tag("slow")
class StudyRunsTest {
  private static final Path SHIPPED = Cli.ROOT.resolve("config/studies");

  @TempDir Path folder;
  private StudyRuns runs;
  private byte[] hazards;
  private Path curve;

  @BeforeEach
  void open() throws IOException {
    hazards = Files.readAllBytes(SHIPPED.resolve("hazards.yaml"));
    curve =
        RunningService.configure(
            folder,
            "studies/hazard-curve.csv",
            Files.readString(SHIPPED.resolve("hazard-curve.csv")));
    runs = opened();
  }

  private StudyRuns opened() {
    return new StudyRuns(
        folder.resolve("config"), folder.resolve("reports"), "1", Clock.systemUTC());
  }

  @AfterEach
  void close() {
    runs.close();
  }

  private StudyRun.Status ended(String name) {
    Api.eventually().until(() -> !runs.run(name).orElseThrow().isUnderWay());
    return runs.run(name).orElseThrow().status();
  }

  @Test
  void aReportIsTheCommandsAndOutlastsARestartButNotAChangeOfItsInputs() throws IOException {
    runs.start("a.yaml", hazards);
    assertThat(ended("a.yaml").state()).isEqualTo(StudyRun.State.DONE);
    runs.close();
    runs = opened();

    assertThat(Json.read(runs.kept("a.yaml", StudyProcess.RESULT).orElseThrow(), JsonNode.class))
        .isEqualTo(Cli.run("reliability", SHIPPED.resolve("hazards.yaml"), "--json").json());
    String revision = EditableFiles.revisionOf(hazards);
    assertThat(runs.report("a.yaml", revision).orElseThrow().changed()).isEmpty();
    Files.writeString(curve, Files.readString(curve) + "\n");
    assertThat(runs.report("a.yaml", "another").orElseThrow().changed())
        .containsExactly("studies/a.yaml", "studies/hazard-curve.csv");
  }

  @Test
  void aLongRunShowsProgressAndIsCancelledAndTheNextFailsWithItsLine() throws IOException {
    byte[] sweep =
        """
        sweep: {load: {from: 1, to: 2, step: 0.001}}
        variables: {r: {distribution: normal, mean: 4, sd: 1}}
        limit_states: {g: r - load}
        sampling: {target_cov: 0.0001, max_samples: 1000000}
        """
            .getBytes(UTF_8);
    runs.start("long.yaml", sweep);
    Files.copy(curve, folder.resolve("outside.csv"));
    runs.start(
        "out.yaml",
        new String(hazards, UTF_8)
            .replace("hazard-curve.csv", "../../outside.csv")
            .getBytes(UTF_8));
    StudyRun run = runs.run("long.yaml").orElseThrow();
    Api.eventually().until(() -> run.status().progress() != null);
    assertThatThrownBy(() -> runs.start("long.yaml", sweep))
        .hasMessageContaining("under way already");
    assertThat(runs.run("out.yaml").orElseThrow().status().state())
        .isEqualTo(StudyRun.State.WAITING);

    run.cancel();

    assertThat(ended("out.yaml").failure())
        .matches("studies/out.yaml line \\d+: .*leads out of the configuration folder.*");
    assertThat(run.status().state()).isEqualTo(StudyRun.State.CANCELLED);
    assertThat(runs.report("long.yaml", null)).isEmpty();
  }
}
