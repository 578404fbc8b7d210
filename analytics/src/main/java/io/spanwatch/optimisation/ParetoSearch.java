package io.spanwatch.optimisation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAII;
import org.uma.jmetal.operator.crossover.CrossoverOperator;
import org.uma.jmetal.operator.mutation.MutationOperator;
import org.uma.jmetal.operator.selection.SelectionOperator;
import org.uma.jmetal.problem.Problem;
import org.uma.jmetal.solution.AbstractSolution;
import org.uma.jmetal.util.comparator.RankingAndCrowdingDistanceComparator;
import org.uma.jmetal.util.evaluator.impl.SequentialSolutionListEvaluator;

/**
 * The front of cost against risk over a set of decisions, each with numbered options, by jMetal's
 * NSGA-II (Deb et al. 2002). Every plan that is scored can enter the front, so the population's
 * size does not limit it. The operators draw on this search's own generator, because jMetal's is
 * shared by all threads and a seed would not repeat.
 */
@SuppressWarnings("serial") // jMetal's interfaces are Serializable; nothing here is serialised.
public final class ParetoSearch {
  private static final double CROSSOVER_PROBABILITY = 0.9;

  private final int[] optionCounts;
  private final Function<int[], Score> scorer;
  private final SearchSettings settings;
  private final Random random;
  private final Front front = new Front();

  public ParetoSearch(int[] optionCounts, Function<int[], Score> scorer, SearchSettings settings) {
    this.optionCounts = optionCounts.clone();
    this.scorer = scorer;
    this.settings = settings;
    random = new Random(settings.seed());
  }

  /** Evolves a population that begins with {@code starts} and is filled up at random. */
  public ParetoSearch evolve(List<int[]> starts, DoubleConsumer progress) {
    int size = settings.population();
    starts.forEach(this::score);
    Comparator<Genome> fitter = new RankingAndCrowdingDistanceComparator<>();
    SelectionOperator<List<Genome>, Genome> tournament =
        population -> {
          Genome one = population.get(random.nextInt(population.size()));
          Genome other = population.get(random.nextInt(population.size()));
          return fitter.compare(one, other) <= 0 ? one : other;
        };
    if (optionCounts.length > 0) {
      new NSGAII<>(
              new Decisions(new ArrayDeque<>(starts), progress),
              size * settings.generations(),
              size,
              size,
              size,
              new UniformCrossover(),
              new StepOrReset(),
              tournament,
              ParetoSearch::dominance,
              new SequentialSolutionListEvaluator<>())
          .run();
    }
    return this;
  }

  /**
   * Tries every change of one decision in the front's plans, until none helps or the scores run
   * out.
   */
  public ParetoSearch polish(long mostScores) {
    Set<List<Integer>> explored = new HashSet<>();
    long scores = 0;
    for (boolean more = true; more; ) {
      more = false;
      for (Front.Member member : front.members()) {
        if (scores < mostScores && explored.add(member.picks())) {
          more = true;
          int[] picks = member.choices();
          for (int decision = 0; decision < picks.length; decision++) {
            for (picks[decision] = 0; picks[decision] < optionCounts[decision]; picks[decision]++) {
              score(picks);
              scores++;
            }
            picks[decision] = member.picks().get(decision);
          }
        }
      }
    }
    return this;
  }

  public List<Front.Member> front() {
    return front.members();
  }

  private Score score(int[] picks) {
    Score score = scorer.apply(picks);
    front.offer(picks, score);
    return score;
  }

  /**
   * The lesser breach wins, then Pareto's rule. jMetal's own comparator is several times slower.
   */
  private static int dominance(Genome one, Genome other) {
    if (one.constraints()[0] != other.constraints()[0]) {
      return one.constraints()[0] > other.constraints()[0] ? -1 : 1;
    }
    double cost = Math.signum(one.objectives()[0] - other.objectives()[0]);
    double risk = Math.signum(one.objectives()[1] - other.objectives()[1]);
    return (int) Math.signum(cost + risk);
  }

  private static int[] unboxed(List<Integer> picks) {
    return picks.stream().mapToInt(Integer::intValue).toArray();
  }

  private static final class Genome extends AbstractSolution<Integer> {
    Genome(int[] picks) {
      super(picks.length, 2, 1);
      for (int i = 0; i < picks.length; i++) {
        variables().set(i, picks[i]);
      }
    }

    @Override
    public Genome copy() {
      return new Genome(unboxed(variables()));
    }
  }

  private final class Decisions implements Problem<Genome> {
    private final Deque<int[]> starts;
    private final DoubleConsumer progress;
    private double evaluations;

    Decisions(Deque<int[]> starts, DoubleConsumer progress) {
      this.starts = starts;
      this.progress = progress;
    }

    @Override
    public int numberOfVariables() {
      return optionCounts.length;
    }

    @Override
    public int numberOfObjectives() {
      return 2;
    }

    @Override
    public int numberOfConstraints() {
      return 1;
    }

    @Override
    public String name() {
      return "cost against risk";
    }

    @Override
    public Genome evaluate(Genome genome) {
      Score score = score(unboxed(genome.variables()));
      genome.objectives()[0] = score.cost();
      genome.objectives()[1] = score.risk();
      genome.constraints()[0] = -score.breach();
      progress.accept(++evaluations / settings.population() / settings.generations());
      return genome;
    }

    @Override
    public Genome createSolution() {
      return new Genome(
          starts.isEmpty()
              ? Arrays.stream(optionCounts).map(random::nextInt).toArray()
              : starts.remove());
    }
  }

  private final class UniformCrossover implements CrossoverOperator<Genome> {
    @Override
    public List<Genome> execute(List<Genome> parents) {
      Genome one = parents.get(0).copy();
      Genome other = parents.get(1).copy();
      if (random.nextDouble() < CROSSOVER_PROBABILITY) {
        for (int i = 0; i < optionCounts.length; i++) {
          if (random.nextBoolean()) {
            one.variables().set(i, other.variables().set(i, one.variables().get(i)));
          }
        }
      }
      return List.of(one, other);
    }

    @Override
    public double crossoverProbability() {
      return CROSSOVER_PROBABILITY;
    }

    @Override
    public int numberOfRequiredParents() {
      return 2;
    }

    @Override
    public int numberOfGeneratedChildren() {
      return 2;
    }
  }

  /** Neighbouring options are neighbouring years, so half of the mutations are single steps. */
  private final class StepOrReset implements MutationOperator<Genome> {
    @Override
    public Genome execute(Genome genome) {
      for (int i = 0; i < optionCounts.length; i++) {
        if (random.nextDouble() < mutationProbability()) {
          int step = random.nextBoolean() ? 1 : -1;
          int change = random.nextBoolean() ? step : random.nextInt(optionCounts[i]);
          genome
              .variables()
              .set(i, Math.floorMod(genome.variables().get(i) + change, optionCounts[i]));
        }
      }
      return genome;
    }

    @Override
    public double mutationProbability() {
      return 1.0 / optionCounts.length;
    }
  }
}
