package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs Prometheus' own checks on the shipped alerting rules. */
@Tag("slow")
class PrometheusRulesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"check, config/prometheus/rules.yaml", "test, config/prometheus/rules-test.yaml"})
  void promtoolAcceptsTheRules(String command, String file) {
    List<Object> promtool =
        List.of(Installed.program("promtool"), command, "rules", Cli.ROOT.resolve(file));
    try (Daemon run = new Daemon(folder.resolve("promtool.log"), Map.of(), promtool)) {
      assertThat(run.process().onExit().join().exitValue()).as(run.output()).isZero();
      assertThat(run.output()).contains("SUCCESS");
    }
  }
}
