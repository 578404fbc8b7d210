package io.spanwatch.study.formula.parser;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Arithmetic on named values: + - * / ^, brackets, pi, e and a fixed list of functions. It has no
 * assignment, loop, text or access to anything else.
 */
public final class Formula {
  private final ToDoubleFunction<double[]> root;
  private final Set<String> usedNames;

  Formula(ToDoubleFunction<double[]> root, Set<String> usedNames) {
    this.root = root;
    this.usedNames = Set.copyOf(usedNames);
  }

  /**
   * Reads a formula whose values will come in the order of {@code names}.
   *
   * @param nearest finds the known name that an unknown one was meant to be
   * @throws IllegalArgumentException naming the character at which the text is wrong
   */
  public static Formula parse(
      String text, List<String> names, BiFunction<String, Collection<String>, String> nearest) {
    return new Parser(text, names, nearest).formula();
  }

  public static Formula constant(double value) {
    return new Formula(values -> value, Set.of());
  }

  /** Whether a formula can refer to a value by this name. */
  public static boolean isName(String text) {
    return Parser.NAME.matcher(text).matches();
  }

  /** NaN where the arithmetic has no answer. */
  public double value(double[] values) {
    return root.applyAsDouble(values);
  }

  public boolean uses(String name) {
    return usedNames.contains(name);
  }
}
