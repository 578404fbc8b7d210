package io.spanwatch.app.benchmarks;

import io.spanwatch.app.Cli;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.counting.PassageDamage;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Simulated trucks a second over the 57 sections of the viaduct, on one thread. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private static final int TRUCKS = 10_000;

  private final TallyBuilder tally = new TallyBuilder();
  private Bridge viaduct;
  private PassageDamage damage;
  private List<Vehicle> trucks;

  @Setup
  public void simulate() {
    viaduct = BridgeFile.read(Cli.ROOT.resolve("config/bridges/viaduct.yaml"), Map.of());
    damage = new PassageDamage(viaduct);
    TrafficSimulator simulator =
        new TrafficSimulator(1, TrafficSimulator.lanesOf(viaduct, "north"), 1_400, 1);
    trucks =
        simulator
            .between(Instant.EPOCH, Instant.EPOCH.plusSeconds(30 * 86_400))
            .limit(TRUCKS)
            .toList();
  }

  @Benchmark
  @OperationsPerInvocation(TRUCKS)
  public Tally viaduct() {
    for (Vehicle truck : trucks) {
      damage.add(viaduct.lanes().get(truck.lane() - 1), truck.axles(), tally);
    }
    return tally.take();
  }
}
