package io.spanwatch.app.benchmarks;

import io.spanwatch.bridge.OtherRisks;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.study.composite.CompositeStudyReader;
import io.spanwatch.ingest.study.corrosion.CorrosionStudyReader;
import io.spanwatch.ingest.study.formula.FormulaStudyReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.DesignPoint;
import io.spanwatch.reliability.Form;
import io.spanwatch.strength.YearlyMaximum;
import io.spanwatch.study.composite.CompositeResult;
import io.spanwatch.study.composite.CompositeStudy;
import io.spanwatch.study.corrosion.CorrosionStudy;
import io.spanwatch.study.corrosion.FailureProfile;
import io.spanwatch.study.corrosion.GirderBridgeReliability;
import io.spanwatch.study.formula.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Run from the project's root, where it finds the shipped studies. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class ReliabilityBenchmark {
  private static final String TEN_VARIABLES =
      """
      variables:
        model: {distribution: lognormal, mean: 1.05, cov: 0.06}
        fy: {distribution: lognormal, mean: 380, cov: 0.07}
        W: {distribution: normal, mean: 20, cov: 0.03}
        loss: {distribution: exponential, mean: 0.02}
        self: {distribution: normal, mean: 1500, cov: 0.08}
        dead: {distribution: normal, mean: 500, cov: 0.25}
        live: {distribution: gumbel, mean: 2500, cov: 0.19}
        share: {distribution: triangular, min: 0.5, mode: 0.68, max: 1.01}
        impact: {distribution: uniform, min: 0, max: 0.3}
        wind: {distribution: gumbel, mean: 200, cov: 0.3}
      limit_states:
        g: model * fy * W * (1 - loss) - self - dead - live * share * (1 + impact) - wind
      """;

  private final Problem problem =
      FormulaStudyReader.read(YamlFile.parse(TEN_VARIABLES, Path.of("ten.yaml")), "")
          .problems()
          .get(0);
  private final CorrosionStudy corrosion =
      CorrosionStudyReader.read(study("frangopol-han-steel"), "");
  private final GirderBridgeReliability girders =
      new GirderBridgeReliability(corrosion.variants().get(7));
  private final OtherRisks creek =
      BridgeFile.read(Path.of("config/bridges/creek-bridge.yaml"), Map.of()).risks();

  /** As the command runs it: a typed formula, searched from 37 starts. */
  @Benchmark
  public List<DesignPoint> formWithTenVariables() {
    return Form.designPoints(problem.variables(), problem.limitStates().get("g"));
  }

  /**
   * One design with over 100 stations for each of five limit states and 100 years, in a cold JVM.
   */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  @Fork(3)
  public CompositeResult stationsByYear() {
    CompositeStudy shipped = CompositeStudyReader.read(study("venanzi"), "");
    return new CompositeStudy(
            "",
            shipped.alternatives().subList(0, 1),
            shipped.degradation(),
            List.of(),
            100,
            0.1,
            5,
            shipped.costs())
        .run(done -> {});
  }

  /**
   * What an optimiser pays for one schedule of four girders over 75 years, once it is under way.
   */
  @Benchmark
  public FailureProfile girderSchedule() {
    return girders.profile(corrosion.schedules(), corrosion.years());
  }

  /** What a live bridge pays for one degrading limit state when a day changes its fit. */
  @Benchmark
  public double liveLimitStateOverACentury() {
    YearlyMaximum.Steps fit = YearlyMaximum.ofOne(1300, 0.1).steps();
    return IntStream.rangeClosed(1, 100)
        .mapToDouble(year -> creek.checks().get(0).measuredBeta(creek.settings(), fit, year, 1))
        .sum();
  }

  private static YamlNode study(String name) {
    return YamlFile.read(Path.of("config/studies/" + name + ".yaml"));
  }
}
