package io.spanwatch.ingest.hazard;

import io.spanwatch.checks.Require;
import io.spanwatch.hazard.Fragility;
import io.spanwatch.hazard.Hazard;
import io.spanwatch.hazard.IntensityCurve;
import io.spanwatch.ingest.yaml.YamlNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the {@code hazards} of a study or of a bridge file. */
public final class HazardReader {
  private static final int MOST_HAZARDS = 20;
  private static final int MOST_STATES = 20;

  /** A bridge's costs are split under these names too. */
  private static final Set<String> RESERVED = Set.of("fatigue", "overload");

  private HazardReader() {}

  /** None where the key is left out. */
  public static List<Hazard> hazards(YamlNode parent) {
    List<Hazard> hazards = new ArrayList<>();
    Set<String> taken = new HashSet<>(RESERVED);
    for (YamlNode node : parent.items("hazards")) {
      node.allow("id", "intensity", "unit", "curve", "hazus", "demand", "damage_states");
      if (!taken.add(node.get("id").id())) {
        throw node.get("id").error("the id '" + node.get("id").id() + "' is taken");
      }
      if (hazards.size() == MOST_HAZARDS) {
        throw node.error("more hazards than the limit of " + MOST_HAZARDS);
      }
      Intensity intensity = new Intensity(node.get("intensity").text(), node.get("unit").text());
      IntensityCurve curve = CurveReader.read(node.get("curve"), intensity);
      String label = intensity.name() + " in " + intensity.unit();
      hazards.add(
          node.get("damage_states")
              .checked(
                  () -> new Hazard(node.get("id").id(), label, curve, states(node, intensity))));
    }
    return hazards;
  }

  private static List<Hazard.DamageState> states(YamlNode hazard, Intensity intensity) {
    List<YamlNode> items = hazard.get("damage_states").items();
    Require.between("the number of damage states", items.size(), 1, MOST_STATES);
    List<Fragility> fragilities;
    if (hazard.has("hazus")) {
      if (hazard.has("demand")) {
        throw hazard.get("demand").error("Hazus fragilities are in terms of the intensity already");
      }
      items.forEach(item -> item.allow("id", "cost"));
      fragilities = HazusTable.read(hazard.get("hazus"), intensity);
      Require.that(
          fragilities.size() == items.size(),
          "the Hazus row has "
              + fragilities.size()
              + " limit states; give an id and a cost for each");
    } else {
      fragilities = items.stream().map(item -> typed(item, hazard)).toList();
    }
    return IntStream.range(0, items.size())
        .mapToObj(
            i ->
                new Hazard.DamageState(
                    items.get(i).get("id").id(),
                    fragilities.get(i),
                    items.get(i).get("cost").nonNegative()))
        .toList();
  }

  private static Fragility typed(YamlNode state, YamlNode hazard) {
    state.allow("id", "median", "dispersion", "cost");
    Fragility fragility =
        new Fragility(state.get("median").positive(), state.get("dispersion").between(0.01, 5));
    if (!hazard.has("demand")) {
      return fragility;
    }
    YamlNode demand = hazard.get("demand").allow("a", "b", "dispersion");
    return fragility.underDemand(
        demand.get("a").positive(),
        demand.get("b").between(0.1, 10),
        demand.get("dispersion").between(0, 5));
  }
}
