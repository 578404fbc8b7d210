package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Costs;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.inspection.Conclusion;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Says where inspections have done more, or less, than update a probability. */
final class InspectionNotes {
  private static final String CHECK =
      " Check its detail category, section modulus, girder shares, past traffic and recorded repairs.";

  private final List<SectionResult> sections;
  private final List<String> notes = new ArrayList<>();

  private InspectionNotes(List<SectionResult> sections) {
    this.sections = sections;
  }

  /** The note on an inspection that is only tried comes first. */
  static List<String> on(
      Bridge bridge,
      List<FieldEntry> entries,
      List<SectionResult> sections,
      @Nullable String trial) {
    InspectionNotes all = new InspectionNotes(sections);
    if (trial != null) {
      all.notes.add(trial);
    }
    all.where(
        one -> one.conclusion() == Conclusion.FAILED,
        "A crack at %s has reached the critical depth. That is a failure, so the probability is 1 until the repair is recorded.");
    all.where(
        one -> one.conclusion() == Conclusion.WORSE_THAN_MODEL,
        "The model of %s is wrong: its damage can hardly explain the crack that was found. The probability is taken as 1 until the repair is recorded, and like details may be worse than they look."
            + CHECK);
    all.where(
        one -> one.conclusion() == Conclusion.UNLIKELY_CRACK,
        "The model of %s is wrong: it gave a crack of that depth less than one chance in 10,000. The probability is held at the repair threshold or above until the repair is recorded."
            + CHECK);
    all.where(
        one -> one.conclusion() == Conclusion.BETTER_THAN_MODEL,
        "The model of %s is wrong: at its damage, far more cracking should have been found. The inspections are given no credit."
            + CHECK);
    all.where(
        one -> one.cracked() && one.conclusion() == Conclusion.UPDATED,
        "At %s, the probability is only that of the crack having grown to the critical depth. It can be low while the crack is shallow, and rises fast. Have an engineer judge the crack, whatever the repair year.");
    List<String> unknown =
        entries.stream()
            .map(FieldEntry::method)
            .filter(Objects::nonNull)
            .distinct()
            .filter(
                method -> !InspectionHistory.isKnown(method, bridge.fatigue().inspectionMethods()))
            .toList();
    if (!unknown.isEmpty()) {
      all.notes.add(
          "The bridge file has no curve for "
              + Words.some(unknown)
              + ". A crack that was found that way counts as found by eye, and a result of no crack counts for nothing.");
    }
    if (!bridge.costs().inspectionPerSection().isEmpty() && !InspectionChoice.isOpenTo(bridge)) {
      all.notes.add(
          "No section is given an inspection year, because 'cost_probability: binned' lets a figure decide that inspections cannot update.");
    }
    return all.notes;
  }

  /** The chance of a crack is for the sections that are not repaired first. */
  static String onTrial(
      FieldEntry trial, Costs costs, double crackChance, List<String> repairedFirst) {
    return Words.format(
        "What if: an inspection of %s on %s (%s), which %s.%s%s",
        Verdict.place(trial.sectionIds()),
        trial.date(),
        trial.findingInWords(),
        costs.inspectionPerSection().containsKey(Objects.requireNonNull(trial.method()))
            ? "costs " + Numbers.money(trial.paid(costs), costs.currency())
            : "has no price in the bridge file",
        repairedFirst.size() == trial.sectionIds().size()
            ? ""
            : " The chance that it finds a crack is " + Numbers.probability(crackChance) + ".",
        repairedFirst.isEmpty()
            ? ""
            : " It comes after the forecast repair of "
                + Verdict.place(repairedFirst)
                + ", and changes nothing there.");
  }

  private void where(Predicate<Inspected> test, String format) {
    List<String> ids =
        sections.stream()
            .filter(one -> one.inspected() != null && test.test(one.inspected()))
            .map(SectionResult::id)
            .toList();
    if (!ids.isEmpty()) {
      notes.add(Words.format(format, Verdict.place(ids)));
    }
  }
}
