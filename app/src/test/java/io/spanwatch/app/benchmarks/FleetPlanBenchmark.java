package io.spanwatch.app.benchmarks;

import io.spanwatch.assessment.RestsOn;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.fleet.AssessedBridge;
import io.spanwatch.fleet.FleetFront;
import io.spanwatch.fleet.FleetPlan;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.quality.DataQuality;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One plan, under a yearly limit, for viaducts of 57 sections with simulated damage. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
@Fork(1)
@State(Scope.Benchmark)
public class FleetPlanBenchmark {
  private static final LocalDate TODAY = LocalDate.of(2025, 1, 1);

  @Param({"1", "1000"})
  public int bridges;

  private final List<AssessedBridge> members = new ArrayList<>();

  @Setup
  public void wear() {
    Bridge viaduct = BridgeFile.read(Path.of("config/bridges/viaduct.yaml"), Map.of());
    Random random = new Random(1);
    for (int bridge = 0; bridge < bridges; bridge++) {
      List<SectionResult> sections = new ArrayList<>();
      for (int section = 1; section <= 57; section++) {
        double annual = 0.025 * random.nextDouble();
        sections.add(
            new SectionResult(
                "S" + section,
                0,
                RestsOn.MEASURED_TRAFFIC,
                0,
                annual,
                null,
                20 * annual,
                0,
                0,
                false,
                null,
                null,
                null,
                null,
                0,
                null,
                null,
                null,
                null,
                null));
      }
      members.add(
          new AssessedBridge(
              viaduct,
              viaduct.startOf(TODAY),
              "simulated",
              false,
              DataQuality.Status.SOUND,
              sections,
              null));
    }
  }

  @Benchmark
  public FleetPlan plan() {
    return new FleetFront(members, Map.of(), new FleetFront.Terms(TODAY, 30, 5e6))
        .plan(null, List.of());
  }
}
