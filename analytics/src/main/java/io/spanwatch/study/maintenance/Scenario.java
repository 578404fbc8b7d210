package io.spanwatch.study.maintenance;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.List;

/** A named series of actions, in order of time. */
public record Scenario(String id, List<Action> actions) {
  private static final int MOST_ACTIONS = 1000;
  private static final double ROUNDING_YEARS = 1e-9;

  /** One effect, applied this many years from the start of the study. */
  public record Action(double year, Effect effect) {}

  public Scenario {
    actions = List.copyOf(actions);
  }

  /** Actions at first + k × every, before the horizon. An infinite interval gives one action. */
  public static Scenario periodic(
      String id, double firstYear, double everyYears, Effect effect, double horizonYears) {
    Require.nonNegative("first_year", firstYear);
    Require.that(everyYears > 0, "every_years must be above 0");
    Require.that(
        (horizonYears - firstYear) / everyYears <= MOST_ACTIONS,
        "every_years gives more than the limit of " + MOST_ACTIONS + " actions");
    List<Action> actions = new ArrayList<>();
    for (double year = firstYear;
        year < horizonYears - ROUNDING_YEARS;
        year = firstYear + actions.size() * everyYears) {
      actions.add(new Action(year, effect));
    }
    return new Scenario(id, actions);
  }
}
