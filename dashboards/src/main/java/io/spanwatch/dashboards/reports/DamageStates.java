package io.spanwatch.dashboards.reports;

import io.spanwatch.dashboards.html.Table;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.text.Numbers;
import java.util.List;

/** The table of one hazard's damage states, for a bridge's report and for a study's. */
public final class DamageStates {
  private DamageStates() {}

  public static Table table(List<HazardLoss.State> states, String currency) {
    Table table =
        new Table()
            .text("State")
            .number("Yearly probability, this or worse", "Cost", "Expected loss each year");
    for (HazardLoss.State state : states) {
      table.row(
          state.id(),
          Numbers.probability(state.annualProbability()),
          Numbers.money(state.cost(), currency),
          Numbers.money(state.expectedAnnualLoss(), currency));
    }
    return table;
  }
}
