package io.spanwatch.fleet;

import io.spanwatch.fleet.Weakness.Remedy;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A fleet's decisions, one for each weakness that may be worth work, and the risk that any choice
 * leaves. A choice is the number of a remedy for each decision, where 0 is no work.
 */
final class WorkOnOffer {
  private static final int MOST_DECISIONS = 300;

  /** Work that could not remove this much risk for each unit of its cost is not offered. */
  private static final double LEAST_RETURN = 0.02;

  private final IdentityHashMap<Weakness, Integer> decisions = new IdentityHashMap<>();
  private final Set<Weakness> passedOver = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<List<Remedy>> remedies = new ArrayList<>();
  private final List<Share> shares = new ArrayList<>();
  private double fixedRisk;

  /** One bridge's decisions, which are numbered in a row, and its risk under their last picks. */
  private final class Share {
    final BridgeRisk bridge;
    final int from;
    final int until;
    private int[] lastPicks = {};
    private double lastRisk;

    Share(BridgeRisk bridge, int from, int until) {
      this.bridge = bridge;
      this.from = from;
      this.until = until;
    }

    /** A search changes few decisions at a time, so most bridges keep their risk. */
    double risk(int[] picks) {
      if (!Arrays.equals(picks, from, until, lastPicks, 0, lastPicks.length)) {
        lastPicks = Arrays.copyOfRange(picks, from, until);
        lastRisk = bridge.given(weakness -> probabilities(weakness, picks));
      }
      return lastRisk;
    }
  }

  WorkOnOffer(List<BridgeRisk> bridges) {
    List<Weakness> worthwhile =
        bridges.stream()
            .flatMap(bridge -> bridge.weaknesses().stream())
            .filter(one -> one.bestReturn() >= LEAST_RETURN)
            .sorted(Comparator.comparingDouble(Weakness::bestReturn).reversed())
            .toList();
    worthwhile.stream().skip(MOST_DECISIONS).forEach(passedOver::add);
    for (BridgeRisk bridge : bridges) {
      int from = remedies.size();
      for (Weakness weakness : bridge.weaknesses()) {
        if (weakness.bestReturn() >= LEAST_RETURN && !passedOver.contains(weakness)) {
          List<Remedy> own = new ArrayList<>(weakness.remedies());
          own.add(
              0,
              new Remedy(
                  Programme.of(bridge.alone(weakness), List.of()), weakness.probabilities()));
          decisions.put(weakness, remedies.size());
          remedies.add(own);
        }
      }
      if (remedies.size() > from) {
        shares.add(new Share(bridge.keeping(decisions::containsKey), from, remedies.size()));
      } else {
        fixedRisk += bridge.withNoWork();
      }
    }
  }

  /** For each decision, its choices as if the bridge had no other weakness. */
  List<List<Programme>> options() {
    return remedies.stream().map(own -> own.stream().map(Remedy::alone).toList()).toList();
  }

  /** The same for one weakness; none if it is not on offer. */
  List<Programme> options(Weakness weakness) {
    Integer decision = decisions.get(weakness);
    return decision == null
        ? List.of()
        : remedies.get(decision).stream().map(Remedy::alone).toList();
  }

  /** The weaknesses that may be worth work, but return less than all those on offer. */
  Set<Weakness> passedOver() {
    return passedOver;
  }

  /** The whole fleet's, at present value. */
  synchronized double risk(int[] picks) {
    double risk = fixedRisk;
    for (Share share : shares) {
      risk += share.risk(picks);
    }
    return risk;
  }

  /**
   * The jobs on one bridge share the risk that they remove together, in proportion to what each
   * would remove if the bridge had no other weakness.
   */
  synchronized Programme programme(int[] picks) {
    List<Work> works = new ArrayList<>();
    for (Share share : shares) {
      List<Work> own = new ArrayList<>();
      for (int decision = share.from; decision < share.until; decision++) {
        own.addAll(remedies.get(decision).get(picks[decision]).alone().works());
      }
      double alone = own.stream().mapToDouble(Work::riskRemoved).sum();
      double together = share.bridge.withNoWork() - share.risk(picks);
      own.forEach(work -> works.add(work.credited(alone > 0 ? together / alone : 0)));
    }
    return Programme.of(risk(picks), works);
  }

  /** That a bridge fails at some time in the plan. */
  double chanceOfFailing(BridgeRisk bridge, int[] picks) {
    return bridge.chanceOfFailing(weakness -> probabilities(weakness, picks));
  }

  private double[] probabilities(Weakness weakness, int[] picks) {
    Integer decision = decisions.get(weakness);
    return decision == null
        ? weakness.probabilities()
        : remedies.get(decision).get(picks[decision]).probabilities();
  }
}
