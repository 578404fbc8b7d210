package io.spanwatch.app.benchmarks;

import io.spanwatch.fatigue.Rainflow;
import io.spanwatch.fatigue.SnCurve;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Samples a second through rainflow and an unbinned Miner's sum. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class RainflowBenchmark {
  private static final int SAMPLES = 1_000_000;

  private final SnCurve curve = SnCurve.named("AASHTO E");

  /** White noise is the hardest case: two samples in three are reversals, at random. */
  private final double[] noise = new Random(1).doubles(SAMPLES, -40, 40).toArray();

  private double damage;

  @Benchmark
  @OperationsPerInvocation(SAMPLES)
  public double whiteNoise() {
    damage = 0;
    Rainflow.Cycles miner = (range, count) -> damage += count * curve.damagePerCycle(range);
    Rainflow counter = new Rainflow(10_000);
    counter.add(noise, 0, SAMPLES, miner);
    counter.residueAsHalfCycles(miner);
    return damage;
  }
}
