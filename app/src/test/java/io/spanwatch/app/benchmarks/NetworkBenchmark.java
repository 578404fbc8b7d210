package io.spanwatch.app.benchmarks;

import io.spanwatch.ingest.study.network.NetworkStudyReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.study.network.Equilibrium;
import io.spanwatch.study.network.Link;
import io.spanwatch.study.network.NetworkResult;
import io.spanwatch.study.network.RoadNetwork;
import io.spanwatch.study.network.TrafficResult;
import io.spanwatch.study.network.Trips;
import io.spanwatch.study.network.Wardrop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Single runs in a cold JVM, as the command makes them. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(3)
public class NetworkBenchmark {
  private static final int COLUMNS = 19;
  private static final int ROWS = 14;

  /** Any study. Sioux Falls may not be redistributed: give it with {@code -p file=STUDY.yaml}. */
  @State(Scope.Benchmark)
  public static class Study {
    @Param("config/studies/chester-county.yaml")
    public String file;
  }

  /** Reading included. */
  @Benchmark
  public NetworkResult study(Study study) {
    return NetworkStudyReader.read(YamlFile.read(Path.of(study.file))).run(done -> {});
  }

  /** A simulated grid of 1,000 links with trips between all its 266 nodes, to a gap of 1e-5. */
  @Benchmark
  public TrafficResult thousandLinks() {
    Random random = new Random(1);
    List<Link> links = new ArrayList<>();
    List<Trips> demand = new ArrayList<>();
    int nodes = COLUMNS * ROWS;
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        int blocks =
            Math.abs(from / COLUMNS - to / COLUMNS) + Math.abs(from % COLUMNS - to % COLUMNS);
        if (blocks == 1 || (blocks > 0 && from + to == nodes - 1 && from * to == 0)) {
          double minutes = blocks * (1 + 2 * random.nextDouble());
          double capacity = 2000 + 4000 * random.nextDouble();
          links.add(
              new Link(from + "-" + to, "" + from, "" + to, minutes, blocks, capacity, 0.15, 4, 0));
        }
        demand.add(new Trips("" + from, "" + to, 10 * random.nextDouble(), 0));
      }
    }
    RoadNetwork network = new RoadNetwork(links, demand, Set.of());
    return new Equilibrium(network, new Wardrop(1e-5), done -> {}).traffic();
  }
}
