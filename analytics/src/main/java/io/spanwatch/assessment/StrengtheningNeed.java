package io.spanwatch.assessment;

import java.util.List;

/**
 * When a bridge's first reliability index falls below its target. It is part of the {@link
 * Verdict}.
 *
 * @param due whether that is in the running year
 * @param sections those that fall short first
 * @param underDesignLoad whether the design load stands in for measured traffic at all of them
 */
public record StrengtheningNeed(
    boolean due, int calendarYear, List<String> sections, boolean underDesignLoad) {

  String inWords() {
    return (underDesignLoad ? "Under the design load, strengthening" : "Strengthening")
        + (due ? " is due now at " : " is forecast for " + calendarYear + ", at ")
        + Verdict.place(sections)
        + ".";
  }
}
