package io.spanwatch.ingest.strength;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.strength.Degradation;
import java.util.stream.Stream;

/** Reads Venanzi et al.'s damage index. */
public final class Degradations {
  private Degradations() {}

  /**
   * {@code {failure_years: 150}}, with {@code omega} and {@code rho} if they are not the paper's.
   */
  public static Degradation read(YamlNode node, String... otherKeys) {
    node.allow(
        Stream.concat(Stream.of("failure_years", "omega", "rho"), Stream.of(otherKeys))
            .toArray(String[]::new));
    Degradation usual = Degradation.of(node.get("failure_years").positive());
    return new Degradation(
        usual.failureYears(),
        node.find("omega").map(n -> n.between(0, 1)).orElse(usual.omega()),
        node.find("rho").map(n -> n.between(0.1, 10)).orElse(usual.rho()));
  }
}
