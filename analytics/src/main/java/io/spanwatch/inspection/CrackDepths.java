package io.spanwatch.inspection;

import io.spanwatch.reliability.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The likely depth of a section's crack, for a chart. It weighs a lattice of lives and initial
 * depths by the findings. Ask in the order of time, so that each finding is weighed in once.
 */
public final class CrackDepths {
  private static final double LEAST_LOG_LIFE = -5;
  private static final double LIFE_STEP = 0.01;
  private static final int LIVES = 900;
  private static final double LEAST_Z = -4;
  private static final double Z_STEP = 0.25;
  private static final int FLAWS = 44;
  private static final double ROOT_STEP = 0.002;
  private static final int ROOTS = 5_000;

  /** The median, and the range that holds the depth nine times in ten. */
  public record Depth(double lowMm, double medianMm, double highMm) {}

  private final CrackModel model;
  private final CrackGrowth growth;
  private final double[] wearRates = new double[LIVES * FLAWS];
  private final double[] initialRoots = new double[LIVES * FLAWS];
  private final double[] priorWeights = new double[LIVES * FLAWS];
  private double[] weights;
  private int[] weighty;
  private List<Observation> weighed = List.of();

  public CrackDepths(CrackModel model) {
    this.model = model;
    this.growth = model.growth();
    double below = 0;
    for (int row = 0; row < LIVES; row++) {
      double logLife = LEAST_LOG_LIFE + row * LIFE_STEP;
      double upTo =
          row == LIVES - 1
              ? 1
              : Math.max(below, model.prior().at(Math.exp(logLife + LIFE_STEP / 2)));
      // Each row is shifted by the golden ratio, so that together they leave no gaps.
      double shift = row * 0.618_033_988_75 % 1;
      for (int flaw = 0; flaw < FLAWS; flaw++) {
        double z = LEAST_Z + (flaw + shift) * Z_STEP;
        int point = row * FLAWS + flaw;
        wearRates[point] = Math.exp(-logLife);
        initialRoots[point] = CrackGrowth.initialRoot(z);
        priorWeights[point] = (upTo - below) * StandardNormal.density(z);
      }
      below = upTo;
    }
    weights = priorWeights.clone();
    weighty = weighty(weights);
  }

  /** Null where the findings have shown the model to be wrong. */
  public @Nullable Depth at(LifeEstimate estimate, double damage) {
    double criticalMm = model.criticalDepthMm();
    if (!estimate.conclusion().isUpdated()) {
      return estimate.conclusion() == Conclusion.FAILED
          ? new Depth(criticalMm, criticalMm, criticalMm)
          : null;
    }
    weighIn(estimate.observations());
    double[] deeper = new double[ROOTS];
    for (int point : weighty) {
      double root = growth.root(initialRoots[point], damage * wearRates[point]);
      int bin = (int) Math.round((root - growth.criticalRoot()) / ROOT_STEP);
      deeper[Math.max(0, Math.min(ROOTS - 1, bin))] += weights[point];
    }
    for (int bin = 1; bin < ROOTS; bin++) {
      deeper[bin] += deeper[bin - 1];
    }
    return new Depth(exceeded(deeper, 0.95), exceeded(deeper, 0.5), exceeded(deeper, 0.05));
  }

  private void weighIn(List<Observation> observations) {
    if (observations.equals(weighed)) {
      return;
    }
    if (observations.size() < weighed.size()
        || !observations.subList(0, weighed.size()).equals(weighed)) {
      weights = priorWeights.clone();
      weighed = List.of();
    }
    for (Outcome one : model.outcomes(observations.subList(weighed.size(), observations.size()))) {
      for (int point = 0; point < weights.length; point++) {
        double root = growth.root(initialRoots[point], one.damage() * wearRates[point]);
        weights[point] *= one.likelihood(CrackGrowth.depthMm(root));
      }
    }
    weighed = observations;
    weighty = weighty(weights);
  }

  private static int[] weighty(double[] weights) {
    double least = 1e-5 * Arrays.stream(weights).max().orElseThrow();
    return IntStream.range(0, weights.length).filter(point -> weights[point] > least).toArray();
  }

  private double exceeded(double[] deeper, double chance) {
    int bin = 0;
    while (deeper[bin] < chance * deeper[ROOTS - 1]) {
      bin++;
    }
    return CrackGrowth.depthMm(growth.criticalRoot() + bin * ROOT_STEP);
  }
}
