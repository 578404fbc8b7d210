package io.spanwatch.app.benchmarks;

import io.spanwatch.app.Cli;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.fatigue.ClosedLoop;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.counting.GroupEffects;
import io.spanwatch.ledger.counting.PassageDamage;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.structure.Heading;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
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
  private static final int GROUP_SIZE = 4;
  private static final double HEADWAY_S = 11;

  private final TallyBuilder tally = new TallyBuilder();
  private Bridge viaduct;
  private PassageDamage damage;
  private List<Vehicle> trucks;
  private GroupEffects effects;
  private final ClosedLoop loop = new ClosedLoop();
  private final List<List<GroupEffects.Member>> groups = new ArrayList<>();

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
    effects = new GroupEffects(viaduct);
    for (int i = 0; i < TRUCKS; i++) {
      if (i % GROUP_SIZE == 0) {
        groups.add(new ArrayList<>());
      }
      Vehicle truck = trucks.get(i);
      Lane lane = viaduct.lanes().get(truck.lane() - 1);
      double speedMps = truck.speedKmh() / 3.6;
      double entersS = HEADWAY_S * (i % GROUP_SIZE);
      groups
          .get(i / GROUP_SIZE)
          .add(
              lane.heading() == Heading.FORWARD
                  ? new GroupEffects.Member(lane, truck.axles(), entersS, speedMps)
                  : new GroupEffects.Member(
                      lane,
                      truck.axles(),
                      entersS + viaduct.beam().lengthM() / speedMps,
                      -speedMps));
    }
  }

  @Benchmark
  @OperationsPerInvocation(TRUCKS)
  public Tally viaduct() {
    for (Vehicle truck : trucks) {
      damage.add(viaduct.lanes().get(truck.lane() - 1), truck.axles(), tally);
    }
    return tally.take();
  }

  /** The same trucks in groups, with every section followed and every cycle counted. */
  @Benchmark
  @OperationsPerInvocation(TRUCKS)
  public int viaductTogether() {
    int[] cycles = {0};
    for (List<GroupEffects.Member> group : groups) {
      effects.trace(
          group, section -> true, (section, history, peaks) -> cycles[0] += loop.count(history, 0));
    }
    return cycles[0];
  }
}
