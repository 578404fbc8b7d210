package io.spanwatch.study.formula.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2*x                  | 7
          -x^2                     | -9
          2^x^2                    | 512
          2**-1                    | 0.5
          12/x/2                   | 2
          10 - x - 2               | 5
          1.5e2 + .5               | 150.5
          min(5, x, 4) + max(e, 1) | 10
          pow(x, 2) − abs(-x)      | 6
          log(exp(2)) * cos(pi)    | -2
          """)
  void followsTheUsualRules(String text, double value) {
    // A variable may take the name of a constant.
    assertThat(parse(text).value(new double[] {3, 7})).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x + y          | character 5 of the formula: unknown name 'y'
          2x             | character 2 of the formula: expected an operator
          x e            | character 3 of the formula: expected an operator
          1,5 * x        | character 2 of the formula: expected an operator
          x(2)           | write 'x * (' to multiply
          (x + 1         | expected an operator or ')', not the end
          x *            | expected a number, a name or '(', not the end
          sqrt(x, 2)     | sqrt takes 1 value, not 2
          max(x)         | max takes 2 or more values, not 1
          x = 2          | not '='
          exit(1)        | unknown function 'exit'
          x.getClass()   | not '.'
          1e999          | too large
          """)
  void refusesAnythingElseAndSaysWhere(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFormulaPastItsLimitsIsRefused() {
    assertThatThrownBy(() -> parse("(".repeat(500) + "x" + ")".repeat(500)))
        .hasMessageContaining("deep");
    assertThatThrownBy(() -> parse("x+".repeat(3000) + "x"))
        .hasMessageContaining("4000 characters");
    assertThat(parse("x+".repeat(1999) + "x").value(new double[] {1, 0})).isEqualTo(2000);
  }

  private static Formula parse(String text) {
    return Formula.parse(text, List.of("x", "e"), (typed, known) -> "x");
  }
}
