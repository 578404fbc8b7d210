package io.spanwatch.study.composite;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One design of the bridge, with what its deck and its girders cost to build. */
public record Alternative(
    String id,
    Deck deck,
    Girders girders,
    SideActions sideActions,
    Materials materials,
    double deckCost,
    double girderCost) {

  public Alternative {
    double[] websM = girders.websM();
    Require.that(
        websM[0] >= 0 && websM[websM.length - 1] <= deck.widthM(),
        "the girders must lie under the deck");
  }

  List<Checkpoint> checkpoints(double deckEveryM, double girderEveryM) {
    List<Checkpoint> all =
        new ArrayList<>(new DeckAnalysis(deck, girders.websM(), materials).checkpoints(deckEveryM));
    all.addAll(new GirderAnalysis(deck, girders, sideActions, materials).checkpoints(girderEveryM));
    all.removeIf(checkpoint -> checkpoint.modes().isEmpty());
    all.sort(Comparator.comparing(Checkpoint::check));
    return all;
  }
}
