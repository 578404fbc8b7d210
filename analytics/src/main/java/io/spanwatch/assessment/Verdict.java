package io.spanwatch.assessment;

import io.spanwatch.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a bridge's sections add up to. Every report, page and alert takes it from here.
 *
 * @param repairDue whether it is at any section
 * @param nextRepairCalendarYear null where no repair is forecast
 * @param nextRepairSections those that are due, or else those whose repair is forecast first
 * @param headline the same in a sentence
 */
public record Verdict(
    RestsOn restsOn,
    String worstSection,
    double worstProbability,
    boolean repairDue,
    @Nullable Integer nextRepairCalendarYear,
    List<String> nextRepairSections,
    String headline) {

  /** The forecast ends with {@code lastCalendarYear}. */
  public static Verdict of(RestsOn restsOn, List<SectionResult> sections, int lastCalendarYear) {
    SectionResult worst = Collections.min(sections, SectionResult.WORST_FIRST);
    boolean due = sections.stream().anyMatch(SectionResult::repairDue);
    Integer year = nextRepairCalendarYear(sections);
    List<String> ids =
        sections.stream()
            .filter(
                one ->
                    due
                        ? one.repairDue()
                        : year != null && year.equals(one.nextRepairCalendarYear()))
            .map(SectionResult::id)
            .toList();
    String place = (ids.size() == 1 ? "section " : "sections ") + Words.some(ids);
    String headline =
        due
            ? "Fatigue repair is due now at " + place + "."
            : year != null
                ? "No fatigue repair is due yet. The next is forecast for "
                    + year
                    + ", at "
                    + place
                    + "."
                : "No fatigue repair is forecast up to " + lastCalendarYear + ".";
    return new Verdict(restsOn, worst.id(), worst.probability(), due, year, ids, headline);
  }

  /** The first year in which any section is forecast to need a repair; null if none is. */
  public static @Nullable Integer nextRepairCalendarYear(List<SectionResult> sections) {
    return sections.stream()
        .map(SectionResult::nextRepairCalendarYear)
        .filter(Objects::nonNull)
        .min(Integer::compare)
        .orElse(null);
  }
}
