package io.spanwatch.assessment;

import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a bridge's sections add up to. Every report, page and alert takes it from here.
 *
 * @param repairDue whether it is at any section
 * @param nextRepairCalendarYear null where no repair is forecast
 * @param nextRepairSections those that are due, or else those whose repair is forecast first
 * @param headline the same in a sentence
 * @param nextRepairRange null unless every section has an interval
 * @param uncertainty what the scatter between days leaves open, in words; null where it is not
 *     known
 * @param crackedSections those where a crack has been found, and not yet repaired
 * @param inspectionAdvice which inspection comes first, in words; null where none is worth its
 *     price
 * @param strengthening null where no reliability index falls below its target
 */
public record Verdict(
    RestsOn restsOn,
    String worstSection,
    double worstProbability,
    boolean repairDue,
    @Nullable Integer nextRepairCalendarYear,
    List<String> nextRepairSections,
    String headline,
    @Nullable RepairYears nextRepairRange,
    @Nullable String uncertainty,
    List<String> crackedSections,
    @Nullable String inspectionAdvice,
    @Nullable StrengtheningNeed strengthening) {

  /** The forecast ends with {@code lastCalendarYear}. The scatter is that of the worst section. */
  public static Verdict of(
      RestsOn restsOn,
      List<SectionResult> sections,
      int lastCalendarYear,
      FatigueDemand.@Nullable Scatter scatter,
      @Nullable StrengtheningNeed strengthening) {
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
    String place = place(ids);
    List<String> cracked =
        sections.stream().filter(SectionResult::hasCrack).map(SectionResult::id).toList();
    String headline =
        due
            ? "Fatigue repair is due now at " + place + "."
            : year != null
                ? (cracked.isEmpty()
                        ? "No fatigue repair is due yet. The next is forecast for "
                        : "The repair threshold is first reached in ")
                    + year
                    + ", at "
                    + place
                    + "."
                : (cracked.isEmpty()
                        ? "No fatigue repair is forecast up to "
                        : "The repair threshold is not reached up to ")
                    + lastCalendarYear
                    + ".";
    List<RepairYears> ranges =
        sections.stream().map(SectionResult::nextRepairRange).filter(Objects::nonNull).toList();
    RepairYears range = ranges.size() < sections.size() ? null : RepairYears.firstOf(ranges);
    return new Verdict(
        restsOn,
        worst.id(),
        worst.probability(),
        due,
        year,
        ids,
        (cracked.isEmpty() ? "" : "A crack has been found at " + place(cracked) + ". ")
            + (strengthening == null
                ? headline
                : strengthening.due()
                    ? strengthening.inWords() + " " + headline
                    : headline + " " + strengthening.inWords()),
        range,
        scatter == null || scatter.halfWidth() == 0
            ? null
            : uncertainty(scatter, range, lastCalendarYear),
        cracked,
        inspectionAdvice(sections),
        strengthening);
  }

  /** "section S1" or "sections S1, S2". */
  static String place(List<String> ids) {
    return (ids.size() == 1 ? "section " : "sections ") + Words.some(ids);
  }

  private static @Nullable String inspectionAdvice(List<SectionResult> sections) {
    TreeMap<Integer, List<String>> byYear = new TreeMap<>();
    for (SectionResult one : sections) {
      Integer year = one.nextInspectionCalendarYear();
      if (year != null) {
        byYear
            .computeIfAbsent(year, unused -> new ArrayList<>())
            .add(one.id() + " (" + one.nextInspectionMethod() + ")");
      }
    }
    if (byYear.isEmpty()) {
      return null;
    }
    int later =
        byYear.tailMap(byYear.firstKey(), false).values().stream().mapToInt(List::size).sum();
    return "It pays to inspect "
        + place(byYear.firstEntry().getValue())
        + " in "
        + byYear.firstKey()
        + (later == 0 ? "." : ", and " + Words.count(later, "more section") + " later.");
  }

  private static String uncertainty(
      FatigueDemand.Scatter scatter, @Nullable RepairYears range, int lastYear) {
    String years =
        range == null || range.earliest() == null || range.earliest().equals(range.latest())
            ? ""
            : ", which puts the next repair between "
                + range.earliest()
                + " and "
                + Objects.toString(range.latest(), "some year after " + lastYear);
    return "From the scatter between days, the yearly damage is known to "
        + width(scatter.halfWidth())
        + " nine times in ten"
        + years
        + ". "
        + (scatter.halfWidthAfterOneMoreMonth() < scatter.halfWidth()
            ? "One more month of monitoring should narrow that to "
                + width(scatter.halfWidthAfterOneMoreMonth())
                + ". "
            : "")
        + "This does not cover seasons that were not seen, or a scale that reads wrongly.";
  }

  private static String width(double halfWidth) {
    double factor = Interval.factor(halfWidth);
    return halfWidth < 0.2
        ? "within " + Numbers.percent(factor - 1, halfWidth < 0.03 ? 1 : 0)
        : "a factor of " + Numbers.significant(factor, 2);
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
