package io.spanwatch.bridge;

import io.spanwatch.checks.Require;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.inspection.InspectionResult;
import io.spanwatch.strength.Strengthening;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A repair, a strengthening or an inspection that took place. A withdrawn entry stays in the log
 * and counts for nothing.
 *
 * @param section required for a repair or a strengthening
 * @param cost what was paid; where null, a repair costs what the bridge file says, and an
 *     inspection its method's price for each section, or with no price nothing beyond the yearly
 *     sum
 * @param note for an inspection, its finding in words
 * @param recordedAt null for an entry that comes from a file
 * @param sections in place of {@code section}, for an inspection of several
 * @param method null for an inspection that only costs money
 * @param result what the method found at each of the entry's sections
 * @param depthMm of the crack, where it was measured
 * @param resistanceFactor the resistance after a strengthening, over that in the bridge file
 */
public record FieldEntry(
    String id,
    Kind kind,
    LocalDate date,
    @Nullable String section,
    @Nullable Double cost,
    String note,
    @Nullable Instant recordedAt,
    @Nullable Withdrawal withdrawn,
    @Nullable List<String> sections,
    @Nullable String method,
    @Nullable InspectionResult result,
    @Nullable Double depthMm,
    @Nullable Double resistanceFactor) {

  public static final int LONGEST_NOTE = 2_000;

  private static final String ALL = "all";

  /** What was done. */
  public enum Kind {
    REPAIR,
    INSPECTION,
    STRENGTHENING;

    /** Ignores letter case. */
    public static Kind named(String text) {
      return Stream.of(values())
          .filter(kind -> kind.name().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "kind must be "
                          + Stream.of(values())
                              .map(Kind::toString)
                              .collect(Collectors.joining(" or "))
                          + ", not '"
                          + text
                          + "'"));
    }

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /** When and why an entry was taken back. */
  public record Withdrawal(Instant at, String note) {}

  public FieldEntry {
    Require.that(
        Stream.of(id, kind, date).allMatch(Objects::nonNull),
        "an entry needs its id, kind and date");
    Require.that(kind == Kind.INSPECTION || sections == null, "a " + kind + " names one section");
    Require.that(kind == Kind.INSPECTION || section != null, "a " + kind + " needs its section");
    if (resistanceFactor != null) {
      Require.that(kind == Kind.STRENGTHENING, "only a strengthening has a resistance_factor");
      Require.between(
          "resistance_factor",
          resistanceFactor,
          Strengthening.LEAST_FACTOR,
          Strengthening.MOST_FACTOR);
    }
    Require.between("the note's length", note.length(), 0, LONGEST_NOTE);
    if (cost != null) {
      Require.between("cost", cost, 0, 1e15);
    }
    Require.that(
        kind == Kind.INSPECTION || (method == null && result == null && depthMm == null),
        "only an inspection has a method, a result or a depth");
    Require.that(method == null || result != null, "a method needs its result: crack or no-crack");
    Require.that(result == null || method != null, "a result needs its method, such as visual");
    Require.that(
        method == null || section != null || sections != null,
        "an inspection with a method needs its section, several sections, or all");
    if (depthMm != null) {
      Require.that(
          result == InspectionResult.CRACK,
          "a depth goes only with the result crack"
              + (result == null ? "" : ", not with " + result));
      Require.positive("depth_mm", depthMm);
    }
  }

  /** An entry with no method, about one section or the whole bridge. */
  public FieldEntry(
      String id,
      Kind kind,
      LocalDate date,
      @Nullable String section,
      @Nullable Double cost,
      String note,
      @Nullable Instant recordedAt,
      @Nullable Withdrawal withdrawn) {
    this(id, kind, date, section, cost, note, recordedAt, withdrawn, null, null, null, null, null);
  }

  /**
   * An entry at the sections that someone named. The word {@code all} becomes those that the bridge
   * has now, so that a section added later does not pass for inspected.
   */
  public static FieldEntry at(
      Bridge bridge,
      List<String> named,
      String id,
      Kind kind,
      LocalDate date,
      @Nullable Double cost,
      String note,
      @Nullable Instant recordedAt) {
    boolean all =
        named.size() == 1
            && ALL.equalsIgnoreCase(named.get(0))
            && bridge.indexOfSection(named.get(0)) < 0;
    List<String> ids =
        all
            ? bridge.sections().stream().map(Section::id).toList()
            : named.stream().distinct().toList();
    return new FieldEntry(
        id,
        kind,
        date,
        ids.size() == 1 ? ids.get(0) : null,
        cost,
        note,
        recordedAt,
        null,
        ids.size() > 1 ? ids : null,
        null,
        null,
        null,
        null);
  }

  /** The same entry, with what an inspection found, as it was typed. */
  public FieldEntry finding(@Nullable String by, @Nullable String found, @Nullable Double crackMm) {
    InspectionResult outcome = found == null ? null : InspectionResult.named(found);
    return new FieldEntry(
        id,
        kind,
        date,
        section,
        cost,
        note,
        recordedAt,
        withdrawn,
        sections,
        by,
        outcome,
        crackMm,
        resistanceFactor);
  }

  /** The same entry, with the resistance that a strengthening gave. */
  public FieldEntry giving(@Nullable Double factor) {
    return new FieldEntry(
        id,
        kind,
        date,
        section,
        cost,
        note,
        recordedAt,
        withdrawn,
        sections,
        method,
        result,
        depthMm,
        factor);
  }

  /** Refuses an entry that cannot have happened on this bridge, and spells its method in full. */
  public FieldEntry checkedFor(Bridge bridge, Instant now) {
    List<String> ids = bridge.sections().stream().map(Section::id).toList();
    for (String named : sectionIds()) {
      if (!ids.contains(named)) {
        throw new IllegalArgumentException(
            "unknown section '" + named + "'; " + bridge.id() + " has " + Words.some(ids));
      }
    }
    Require.that(!date.isAfter(bridge.dateAt(now)), "the date " + date + " is in the future");
    Require.that(
        !date.isBefore(bridge.opened()),
        "the date " + date + " is before the opening on " + bridge.opened());
    if (kind == Kind.STRENGTHENING) {
      return asStrengtheningOf(bridge);
    }
    return method == null
        ? this
        : finding(
            InspectionMethod.named(method, bridge.fatigue().inspectionMethods()).name(),
            String.valueOf(result),
            depthMm);
  }

  /**
   * What it leaves out is taken from the bridge file and kept, since that file may later describe
   * the next piece of work.
   */
  private FieldEntry asStrengtheningOf(Bridge bridge) {
    int place = bridge.indexOfSection(sectionIds().get(0));
    Require.that(
        bridge.sections().get(place).keepsExtremes(),
        "section " + section + " has no 'strength' in the bridge file");
    Strengthening planned = bridge.risks().strengthenings().get(place);
    if (planned == null) {
      Require.that(
          cost != null && resistanceFactor != null,
          "give the cost and the resistance_factor, since section "
              + section
              + " has no 'strengthening' in the bridge file");
      return this;
    }
    return new FieldEntry(
            id,
            kind,
            date,
            section,
            Objects.requireNonNullElse(cost, planned.cost()),
            note,
            recordedAt,
            withdrawn)
        .giving(Objects.requireNonNullElse(resistanceFactor, planned.resistanceFactor()));
  }

  /** The sections that it names; none where it is about the whole bridge. */
  public List<String> sectionIds() {
    return sections != null ? sections : section == null ? List.of() : List.of(section);
  }

  /** "ultrasonic: crack, 4 mm deep", or what a strengthening gave. Other entries have none. */
  public String findingInWords() {
    if (resistanceFactor != null) {
      return Numbers.plain(resistanceFactor) + " times the resistance";
    }
    return method == null || result == null ? "" : result.inWords(method, depthMm);
  }

  public FieldEntry withdraw(Withdrawal withdrawal) {
    return filed(id, recordedAt, withdrawal);
  }

  /**
   * Whether the two differ only in how they are filed: their ids, and when they were recorded or
   * withdrawn.
   */
  public boolean saysTheSameAs(FieldEntry other) {
    return filed("", null, null).equals(other.filed("", null, null));
  }

  /** The same statement under another id, recorded or withdrawn at another time. */
  public FieldEntry filed(String underId, @Nullable Instant at, @Nullable Withdrawal withdrawal) {
    return new FieldEntry(
        underId,
        kind,
        date,
        section,
        cost,
        note,
        at,
        withdrawal,
        sections,
        method,
        result,
        depthMm,
        resistanceFactor);
  }

  public double paid(Costs costs) {
    if (cost != null) {
      return cost;
    }
    if (kind == Kind.REPAIR) {
      return costs.repair();
    }
    return method == null ? 0 : costs.priceOf(method) * sectionIds().size();
  }
}
