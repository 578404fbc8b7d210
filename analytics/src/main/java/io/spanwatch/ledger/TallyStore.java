package io.spanwatch.ledger;

import java.util.HashMap;
import java.util.Map;

/**
 * Where a {@link Ledger} keeps its tallies: in memory and a temporary file offline, and in a state
 * store live.
 */
public interface TallyStore {
  /** One stretch of a series: the {@code index}th from 1970 of those at a level of the tree. */
  record Node(String series, int level, int index) {}

  /** Gives {@link Tally#EMPTY} where nothing was put. */
  Tally get(Node node);

  void put(Node node, Tally tally);

  static TallyStore inMemory() {
    Map<Node, Tally> tallies = new HashMap<>();
    return new TallyStore() {
      @Override
      public Tally get(Node node) {
        return tallies.getOrDefault(node, Tally.EMPTY);
      }

      @Override
      public void put(Node node, Tally tally) {
        tallies.put(node, tally);
      }
    };
  }
}
