package io.spanwatch.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The front of whole programmes, where each bridge, or group of bridges, takes one of its own
 * options. Costs add up, and the yearly budget ties the choices together.
 */
public final class ProgrammeSearch {
  /** Options read while polishing, which bounds its time at a second or so. */
  private static final long POLISHING_WORK = 20_000_000;

  private final List<List<Programme>> options;
  private final ToDoubleFunction<int[]> jointRisk;
  private final double yearlyBudget;
  private final int years;

  /**
   * Sets out choices whose risks add up.
   *
   * @param options for each decision, its options, of which the first is to do nothing more
   * @param yearlyBudget the most that may be spent in a year, undiscounted; infinite for no limit
   */
  public ProgrammeSearch(List<List<Programme>> options, double yearlyBudget) {
    this(options, picks -> sum(options, picks, Programme::risk), yearlyBudget);
  }

  /**
   * Sets out choices whose risks do not add up. The options' own risks then only guide the start.
   *
   * @param jointRisk the risk that is left, given the option that each decision takes
   */
  public ProgrammeSearch(
      List<List<Programme>> options, ToDoubleFunction<int[]> jointRisk, double yearlyBudget) {
    this.options = options;
    this.jointRisk = jointRisk;
    this.yearlyBudget = yearlyBudget;
    years =
        options.stream()
            .flatMap(List::stream)
            .flatMap(option -> option.works().stream())
            .mapToInt(work -> work.year() + 1)
            .max()
            .orElse(0);
  }

  /** Cheapest first. If no programme keeps the budget, the one that overspends least is alone. */
  public List<Front.Member> front(SearchSettings settings, DoubleConsumer progress) {
    return new ParetoSearch(options.stream().mapToInt(List::size).toArray(), this::score, settings)
        .evolve(starts(settings.population()), progress)
        .polish(POLISHING_WORK / Math.max(10, options.size()))
        .front();
  }

  public Programme programme(Front.Member member) {
    return Programme.of(
        member.score().risk(),
        IntStream.range(0, options.size())
            .mapToObj(decision -> options.get(decision).get(member.picks().get(decision)))
            .flatMap(option -> option.works().stream())
            .toList());
  }

  private Score score(int[] picks) {
    return new Score(
        sum(options, picks, Programme::cost), jointRisk.applyAsDouble(picks), overspend(picks));
  }

  private static double sum(
      List<List<Programme>> options, int[] picks, ToDoubleFunction<Programme> figure) {
    double sum = 0;
    for (int decision = 0; decision < picks.length; decision++) {
      sum += figure.applyAsDouble(options.get(decision).get(picks[decision]));
    }
    return sum;
  }

  private double overspend(int[] picks) {
    if (Double.isInfinite(yearlyBudget)) {
      return 0;
    }
    double[] spent = new double[years];
    for (int decision = 0; decision < picks.length; decision++) {
      for (Work work : options.get(decision).get(picks[decision]).works()) {
        spent[work.year()] += work.cost();
      }
    }
    double over = 0;
    for (double amount : spent) {
      over += amount > yearlyBudget * (1 + 1e-12) ? amount - yearlyBudget : 0;
    }
    return over;
  }

  /** Good programmes to start from: the greedy one at each of a range of prices for risk. */
  private List<int[]> starts(int count) {
    double[] prices =
        options.stream()
            .flatMapToDouble(
                own ->
                    own.stream()
                        .mapToDouble(
                            one ->
                                (one.cost() - own.get(0).cost())
                                    / (own.get(0).risk() - one.risk())))
            .filter(price -> price > 0 && Double.isFinite(price))
            .sorted()
            .toArray();
    List<int[]> starts = new ArrayList<>(List.of(new int[options.size()], greedy(0)));
    for (int i = 0; i < count - 3 && prices.length > 0; i++) {
      starts.add(greedy(1.01 * prices[(int) ((long) i * prices.length / (count - 3))]));
    }
    starts.add(greedy(1e15));
    return starts;
  }

  /** Those with most to gain choose first, each the best option that the budget still allows. */
  private int[] greedy(double priceOfRisk) {
    int[] picks = new int[options.size()];
    double[][] values = new double[picks.length][];
    double[] gains = new double[picks.length];
    for (int i = 0; i < picks.length; i++) {
      values[i] =
          options.get(i).stream()
              .mapToDouble(one -> one.cost() + priceOfRisk * one.risk())
              .toArray();
      gains[i] = values[i][0] - Arrays.stream(values[i]).min().orElseThrow();
    }
    Comparator<Integer> mostGainFirst = Comparator.comparingDouble(i -> -gains[i]);
    for (int decision : IntStream.range(0, picks.length).boxed().sorted(mostGainFirst).toList()) {
      double allowed = overspend(picks);
      int best = 0;
      for (int option = 1; option < values[decision].length; option++) {
        picks[decision] = option;
        if (values[decision][option] < values[decision][best] && overspend(picks) <= allowed) {
          best = option;
        }
      }
      picks[decision] = best;
    }
    return picks;
  }
}
