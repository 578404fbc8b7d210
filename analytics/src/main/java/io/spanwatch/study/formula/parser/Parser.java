package io.spanwatch.study.formula.parser;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recursive descent. A power binds tighter than a sign and groups to the right: -2^2 is -4. */
final class Parser {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final int LONGEST = 4_000;
  private static final int DEEPEST = 100;

  private final String text;
  private final List<String> names;
  private final BiFunction<String, Collection<String>, String> nearest;
  private final Set<String> used = new HashSet<>();
  private int at;
  private int depth;

  Parser(String text, List<String> names, BiFunction<String, Collection<String>, String> nearest) {
    Require.that(text.length() <= LONGEST, "a formula holds up to " + LONGEST + " characters");
    // Papers and word processors set these signs in their own way.
    this.text = text.replace('−', '-').replace('–', '-').replace('×', '*').replace('·', '*');
    this.names = names;
    this.nearest = nearest;
  }

  Formula formula() {
    ToDoubleFunction<double[]> root = sum();
    if (at < text.length()) {
      throw unexpected("an operator (+ - * / ^)");
    }
    return new Formula(root, used);
  }

  private ToDoubleFunction<double[]> sum() {
    ToDoubleFunction<double[]> sum = product();
    while (true) {
      ToDoubleFunction<double[]> left = sum;
      if (take("+")) {
        ToDoubleFunction<double[]> right = product();
        sum = x -> left.applyAsDouble(x) + right.applyAsDouble(x);
      } else if (take("-")) {
        ToDoubleFunction<double[]> right = product();
        sum = x -> left.applyAsDouble(x) - right.applyAsDouble(x);
      } else {
        return sum;
      }
    }
  }

  private ToDoubleFunction<double[]> product() {
    ToDoubleFunction<double[]> product = signed();
    while (true) {
      ToDoubleFunction<double[]> left = product;
      if (take("*")) {
        ToDoubleFunction<double[]> right = signed();
        product = x -> left.applyAsDouble(x) * right.applyAsDouble(x);
      } else if (take("/")) {
        ToDoubleFunction<double[]> right = signed();
        product = x -> left.applyAsDouble(x) / right.applyAsDouble(x);
      } else {
        return product;
      }
    }
  }

  private ToDoubleFunction<double[]> signed() {
    if (++depth > DEEPEST) {
      throw wrong(at, "nested more than " + DEEPEST + " deep");
    }
    ToDoubleFunction<double[]> result;
    if (take("-")) {
      ToDoubleFunction<double[]> operand = signed();
      result = x -> -operand.applyAsDouble(x);
    } else if (take("+")) {
      result = signed();
    } else {
      ToDoubleFunction<double[]> base = operand();
      result = take("^") || take("**") ? applied(Math::pow, base, signed()) : base;
    }
    depth--;
    return result;
  }

  private ToDoubleFunction<double[]> operand() {
    if (take("(")) {
      ToDoubleFunction<double[]> inner = sum();
      expectClosingBracket();
      return inner;
    }
    int start = at;
    String number = take(NUMBER);
    if (!number.isEmpty()) {
      double value = Double.parseDouble(number);
      if (Double.isInfinite(value)) {
        throw wrong(start, "the number " + number + " is too large");
      }
      return x -> value;
    }
    String name = take(NAME);
    if (name.isEmpty()) {
      throw unexpected("a number, a name or '('");
    }
    return take("(") ? call(name, start) : named(name, start);
  }

  private ToDoubleFunction<double[]> named(String name, int start) {
    int slot = names.indexOf(name);
    if (slot >= 0) {
      used.add(name);
      return x -> x[slot];
    }
    Double constant = Functions.CONSTANTS.get(name);
    if (constant == null) {
      String hint = names.isEmpty() ? "" : "; the nearest is '" + nearest.apply(name, names) + "'";
      throw wrong(start, "unknown name '" + name + "'" + hint);
    }
    double value = constant;
    return x -> value;
  }

  private ToDoubleFunction<double[]> call(String name, int start) {
    DoubleUnaryOperator ofOne = Functions.OF_ONE.get(name);
    if (ofOne != null) {
      ToDoubleFunction<double[]> argument = arguments(name, start, 1, 1).get(0);
      return x -> ofOne.applyAsDouble(argument.applyAsDouble(x));
    }
    DoubleBinaryOperator ofSeveral = Functions.OF_SEVERAL.get(name);
    if (ofSeveral == null) {
      String hint =
          names.contains(name)
              ? "write '" + name + " * (' to multiply"
              : "the functions are " + String.join(", ", Functions.names());
      throw wrong(start, "unknown function '" + name + "'; " + hint);
    }
    return arguments(name, start, 2, name.equals("pow") ? 2 : LONGEST).stream()
        .reduce((left, right) -> applied(ofSeveral, left, right))
        .orElseThrow();
  }

  private List<ToDoubleFunction<double[]>> arguments(String name, int start, int least, int most) {
    List<ToDoubleFunction<double[]>> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (take(","));
    expectClosingBracket();
    if (arguments.size() < least || arguments.size() > most) {
      String wanted =
          least == 1 ? "1 value" : least + (most > least ? " or more values" : " values");
      throw wrong(start, name + " takes " + wanted + ", not " + arguments.size());
    }
    return arguments;
  }

  private static ToDoubleFunction<double[]> applied(
      DoubleBinaryOperator operator,
      ToDoubleFunction<double[]> left,
      ToDoubleFunction<double[]> right) {
    return x -> operator.applyAsDouble(left.applyAsDouble(x), right.applyAsDouble(x));
  }

  private void expectClosingBracket() {
    if (!take(")")) {
      throw unexpected("an operator or ')'");
    }
  }

  private boolean take(String sign) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean present = text.startsWith(sign, at);
    at += present ? sign.length() : 0;
    return present;
  }

  private String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    String found = matcher.lookingAt() ? matcher.group() : "";
    at += found.length();
    return found;
  }

  private IllegalArgumentException unexpected(String expected) {
    String found =
        at < text.length() ? "'" + Character.toString(text.codePointAt(at)) + "'" : "the end";
    return wrong(at, "expected " + expected + ", not " + found);
  }

  private static IllegalArgumentException wrong(int index, String cause) {
    return new IllegalArgumentException("character " + (index + 1) + " of the formula: " + cause);
  }
}
