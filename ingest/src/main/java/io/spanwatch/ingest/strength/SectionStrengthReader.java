package io.spanwatch.ingest.strength;

import io.spanwatch.bridge.Section;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.LaneLine;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code strength} and {@code degradation} of a section in a bridge file. */
final class SectionStrengthReader {
  /** EN 1990's target for one year and medium consequences. */
  static final double TARGET_BETA = 4.7;

  private final YamlNode item;
  private final int index;
  private final Section section;
  private final List<LaneLine> lines;
  private final OtherRisksReader bridge;
  private final String unit;

  SectionStrengthReader(
      YamlNode item, int index, Section section, List<LaneLine> lines, OtherRisksReader bridge) {
    this.item = item;
    this.index = index;
    this.section = section;
    this.lines = lines;
    this.bridge = bridge;
    this.unit = section.effect() == Effect.MOMENT ? "_knm" : "_kn";
  }

  List<StrengthCheck> checks() {
    YamlNode strength = item.get("strength");
    Map<Sense, StrengthCheck> checks = new EnumMap<>(Sense.class);
    for (YamlNode node : strength.isList() ? strength.items() : List.of(strength)) {
      node.allow(
          "limit_state",
          "resistance" + unit,
          "yield_mpa",
          "dead" + unit,
          "dead_kn_per_m",
          "target_beta",
          "failure_cost");
      for (Sense sense : senses(node)) {
        double designEffect = bridge.designEffect(lines, sense);
        if (designEffect <= 0 && node.has("limit_state")) {
          throw node.error("traffic causes no " + sense + " at section " + section.id());
        }
        if (designEffect > 0 && checks.put(sense, check(node, sense, designEffect)) != null) {
          throw node.error("the limit state " + sense + " is given twice");
        }
      }
    }
    return List.copyOf(checks.values());
  }

  /** Both senses, unless one is named. A dead load effect belongs to one, so it must be named. */
  private List<Sense> senses(YamlNode node) {
    List<Sense> both =
        Arrays.stream(Sense.values()).filter(sense -> sense.effect() == section.effect()).toList();
    String choices = both.get(0) + " or " + both.get(1);
    if (!node.has("limit_state")) {
      if (node.has("dead" + unit)) {
        throw node.error("say in which sense dead" + unit + " acts: limit_state is " + choices);
      }
      return both;
    }
    Sense named = node.get("limit_state").choice(Sense.class);
    if (!both.contains(named)) {
      throw node.get("limit_state")
          .error("the section's effect is " + section.effect() + ", so expected " + choices);
    }
    return List.of(named);
  }

  private StrengthCheck check(YamlNode node, Sense sense, double designEffect) {
    YamlNode degradation = item.block("degradation");
    return new StrengthCheck(
        index,
        sense,
        resistance(node),
        dead(node, sense),
        designEffect,
        lines.stream().mapToDouble(lane -> lane.loadedLengthM(sense)).max().orElseThrow(),
        item.has("degradation")
            ? Degradations.read(item.get("degradation"), "since")
            : Degradation.NONE,
        degradation.find("since").map(bridge::ageAt).orElse(0.0),
        node.find("target_beta").map(n -> n.between(0, 10)).orElse(bridge.targetBeta()),
        node.find("failure_cost").map(YamlNode::nonNegative).orElse(bridge.failureCost()));
  }

  /** From a yield strength: first yield of the section's modulus, or fy A / √3 in shear. */
  private Distribution resistance(YamlNode node) {
    YamlNode given = oneOf(node, "resistance" + unit, "yield_mpa");
    double perMpa =
        (section.effect() == Effect.SHEAR ? 1 / Math.sqrt(3) : 1) / section.mpaPerUnitEffect();
    double factor = node.has("yield_mpa") ? perMpa : 1;
    Distribution read = Distributions.positive(given);
    if (read.sd() < 0.01 * read.mean() || read.sd() > 0.5 * read.mean()) {
      throw given.error("give a distribution whose cov is from 0.01 to 0.5");
    }
    return scaled(given, read, factor);
  }

  /**
   * A load along the whole girder has the effect of the influence line's area. Of a section's own
   * lines, the most adverse is taken.
   */
  private Distribution dead(YamlNode node, Sense sense) {
    YamlNode given = oneOf(node, "dead" + unit, "dead_kn_per_m");
    Distribution read = Distributions.read(given);
    if (!node.has("dead_kn_per_m")) {
      return read;
    }
    if (!(read instanceof Distribution.Normal) || read.mean() < 0) {
      throw given.error("expected a number or a normal distribution, with a mean of 0 or more");
    }
    Collection<InfluenceLine> own =
        section.laneLines().isEmpty() ? List.of(lines.get(0).line()) : section.laneLines().values();
    return scaled(
        given,
        read,
        own.stream()
            .mapToDouble(line -> sense.sign() * (line.positiveArea() + line.negativeArea()))
            .max()
            .orElseThrow());
  }

  private static Distribution scaled(YamlNode node, Distribution read, double factor) {
    if (read instanceof Distribution.Normal) {
      return new Distribution.Normal(factor * read.mean(), Math.abs(factor) * read.sd());
    }
    if (read instanceof Distribution.Lognormal lognormal) {
      return new Distribution.Lognormal(factor * lognormal.median(), lognormal.logSd());
    }
    throw node.error("a resistance is normal or lognormal");
  }

  private static YamlNode oneOf(YamlNode node, String first, String second) {
    if (node.has(first) == node.has(second)) {
      throw node.error("give either " + first + " or " + second);
    }
    return node.get(node.has(first) ? first : second);
  }
}
