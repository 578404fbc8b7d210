package io.spanwatch.ingest.strength;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.text.Numbers;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads a random variable, such as {@code {distribution: lognormal, mean: 30, cov: 0.15}}. */
public final class Distributions {
  private enum Family {
    NORMAL,
    LOGNORMAL,
    GUMBEL,
    UNIFORM,
    TRIANGULAR,
    EXPONENTIAL,
    WEIBULL
  }

  private final YamlNode node;
  private final ToDoubleFunction<YamlNode> number;

  private Distributions(YamlNode node, ToDoubleFunction<YamlNode> number) {
    this.node = node;
    this.number = number;
  }

  /** A bare number stands for a constant. */
  public static Distribution read(YamlNode node) {
    return read(node, YamlNode::number);
  }

  /** The variable under a key that may be left out. */
  public static Distribution read(YamlNode parent, String key, Distribution fallback) {
    return parent.find(key).map(Distributions::read).orElse(fallback);
  }

  /** The same, for a quantity such as a strength, whose mean must be above 0. */
  public static Distribution positive(YamlNode parent, String key, Distribution fallback) {
    return parent.find(key).map(Distributions::positive).orElse(fallback);
  }

  /** A variable whose mean must be above 0. */
  public static Distribution positive(YamlNode node) {
    Distribution distribution = read(node);
    node.checked(() -> Require.positive("the mean", distribution.mean()));
    return distribution;
  }

  public static Distribution read(YamlNode node, ToDoubleFunction<YamlNode> number) {
    if (!node.isMapping()) {
      return node.checked(() -> new Distribution.Normal(number.applyAsDouble(node), 0));
    }
    node.allow("distribution", "mean", "sd", "cov", "min", "mode", "max", "rate", "shape", "scale");
    return node.checked(new Distributions(node, number)::distribution);
  }

  private Distribution distribution() {
    return switch (node.get("distribution").choice(Family.class)) {
      case NORMAL -> byMoments(Distribution.Normal::new);
      case LOGNORMAL -> byMoments(Distribution.Lognormal::withMoments);
      case GUMBEL -> byMoments(Distribution.Gumbel::withMoments);
      case UNIFORM ->
          node.has("mean")
              ? byMoments(Distribution.Uniform::withMoments)
              : only("min", "max").uniform();
      case TRIANGULAR ->
          node.has("mean")
              ? byMoments(Distribution.Triangular::withMoments)
              : only("min", "mode", "max").triangular();
      case EXPONENTIAL -> exponential();
      case WEIBULL -> weibull();
    };
  }

  private Distribution uniform() {
    return new Distribution.Uniform(value("min"), value("max"));
  }

  private Distribution triangular() {
    return new Distribution.Triangular(value("min"), value("mode"), value("max"));
  }

  /** With a deviation that differs from its mean, it starts at mean - sd. */
  private Distribution exponential() {
    if (node.has("sd") || node.has("cov")) {
      return byMoments((mean, sd) -> new Distribution.Exponential(mean - sd, sd));
    }
    double min = node.has("min") ? value("min") : 0;
    if (node.has("rate")) {
      only("rate", "min");
      return new Distribution.Exponential(min, 1 / Require.positive("rate", value("rate")));
    }
    only("mean", "min");
    Require.that(value("mean") > min, "the mean must be above " + Numbers.plain(min));
    return new Distribution.Exponential(min, value("mean") - min);
  }

  private Distribution weibull() {
    double min = node.has("min") ? value("min") : 0;
    if (node.has("shape") || node.has("scale")) {
      only("shape", "scale", "min");
      return new Distribution.Weibull(min, value("scale"), value("shape"));
    }
    return byMoments((mean, sd) -> Distribution.Weibull.withMoments(min, mean, sd), "min");
  }

  private Distribution byMoments(
      BiFunction<Double, Double, Distribution> family, String... optional) {
    Require.that(node.has("sd") != node.has("cov"), "give either sd or cov, beside the mean");
    String spread = node.has("sd") ? "sd" : "cov";
    only(Stream.concat(Stream.of("mean", spread), Stream.of(optional)).toArray(String[]::new));
    double mean = value("mean");
    double given = value(spread);
    if (given < 0) {
      throw node.get(spread)
          .error("a deviation cannot be negative, and " + spread + " is " + Numbers.plain(given));
    }
    Require.that(node.has("sd") || mean != 0, "cov is sd / |mean|, so with a mean of 0 give sd");
    return family.apply(mean, node.has("sd") ? given : given * Math.abs(mean));
  }

  private Distributions only(String... keys) {
    for (String key : node.entries().keySet()) {
      if (!key.equals("distribution") && !List.of(keys).contains(key)) {
        throw node.get(key).error("does not go with " + String.join(" and ", keys));
      }
    }
    return this;
  }

  private double value(String key) {
    YamlNode value = node.get(key);
    if (value.isUs() && key.equals("rate")) {
      throw value.error("under a US unit, give the mean in place of the rate");
    }
    return number.applyAsDouble(
        key.equals("cov") || key.equals("shape") ? value.unitless() : value);
  }
}
