package io.spanwatch.study.formula.parser;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Everything that a formula can call. Angles are in radians. */
final class Functions {
  static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E);

  static final Map<String, DoubleUnaryOperator> OF_ONE =
      Map.ofEntries(
          entry("abs", Math::abs),
          entry("sqrt", Math::sqrt),
          entry("cbrt", Math::cbrt),
          entry("exp", Math::exp),
          entry("ln", Math::log),
          entry("log", Math::log),
          entry("log10", Math::log10),
          entry("log2", x -> Math.log(x) / Math.log(2)),
          entry("sin", Math::sin),
          entry("cos", Math::cos),
          entry("tan", Math::tan),
          entry("asin", Math::asin),
          entry("acos", Math::acos),
          entry("atan", Math::atan),
          entry("sinh", Math::sinh),
          entry("cosh", Math::cosh),
          entry("tanh", Math::tanh),
          entry("floor", Math::floor),
          entry("ceil", Math::ceil),
          entry("sign", Math::signum));

  /** Of these, pow takes two values, and the others two or more. */
  static final Map<String, DoubleBinaryOperator> OF_SEVERAL =
      Map.of("min", Math::min, "max", Math::max, "pow", Math::pow);

  private Functions() {}

  static Set<String> names() {
    Set<String> names = new TreeSet<>(OF_ONE.keySet());
    names.addAll(OF_SEVERAL.keySet());
    return names;
  }
}
