package io.spanwatch.ingest.strength;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.strength.Degradation;
import io.spanwatch.study.composite.DegradationModel;
import java.util.stream.Stream;

/** Reads Venanzi et al.'s damage index. */
public final class Degradations {
  private Degradations() {}

  /**
   * {@code {failure_years: 150}}, with {@code omega} and {@code rho} if they are not the paper's.
   */
  static Degradation read(YamlNode node, String... otherKeys) {
    node.allow(
        Stream.concat(Stream.of("failure_years", "omega", "rho"), Stream.of(otherKeys))
            .toArray(String[]::new));
    Degradation usual = Degradation.of(node.get("failure_years").positive());
    return new Degradation(
        usual.failureYears(),
        node.find("omega").map(n -> n.between(0, 1)).orElse(usual.omega()),
        node.find("rho").map(n -> n.between(0.1, 10)).orElse(usual.rho()));
  }

  /** DM1 to DM5, none, or {@code {id, bar_area: {...}, material: {...}}}. */
  public static DegradationModel model(YamlNode node) {
    if (node.isMapping()) {
      node.allow("id", "bar_area", "material");
      return new DegradationModel(
          node.get("id").id(), read(node.get("bar_area")), read(node.get("material")));
    }
    return Stream.concat(
            DegradationModel.VENANZI.stream(),
            Stream.of(new DegradationModel("none", Degradation.NONE, Degradation.NONE)))
        .filter(model -> model.id().equalsIgnoreCase(node.text()))
        .findFirst()
        .orElseThrow(() -> node.error("expected DM1 to DM5, none, or id, bar_area and material"));
  }
}
