package io.spanwatch.bridge;

import io.spanwatch.checks.Require;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A repair or an inspection that took place. A withdrawn entry stays in the log and counts for
 * nothing.
 *
 * @param section required for a repair
 * @param cost what was paid; where null, a repair costs what the bridge file says and an inspection
 *     nothing beyond the yearly sum
 * @param note for an inspection, its finding
 * @param recordedAt null for an entry that comes from a file
 */
public record FieldEntry(
    String id,
    Kind kind,
    LocalDate date,
    @Nullable String section,
    @Nullable Double cost,
    String note,
    @Nullable Instant recordedAt,
    @Nullable Withdrawal withdrawn) {
  public static final int LONGEST_NOTE = 2_000;

  /** What was done. */
  public enum Kind {
    REPAIR,
    INSPECTION;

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
    Require.that(kind != Kind.REPAIR || section != null, "a repair needs its section");
    Require.between("the note's length", note.length(), 0, LONGEST_NOTE);
    if (cost != null) {
      Require.between("cost", cost, 0, 1e15);
    }
  }

  /** Refuses an entry that cannot have happened on this bridge. */
  public FieldEntry checkedFor(Bridge bridge, Instant now) {
    if (section != null && bridge.indexOfSection(section) < 0) {
      List<String> ids = bridge.sections().stream().map(Section::id).toList();

      throw new IllegalArgumentException(
          "unknown section '" + section + "'; " + bridge.id() + " has " + Words.some(ids));
    }
    Require.that(!date.isAfter(bridge.dateAt(now)), "the date " + date + " is in the future");
    Require.that(
        !date.isBefore(bridge.opened()),
        "the date " + date + " is before the opening on " + bridge.opened());
    return this;
  }

  public FieldEntry withdraw(Withdrawal withdrawal) {
    return new FieldEntry(id, kind, date, section, cost, note, recordedAt, withdrawal);
  }

  public double paid(Costs costs) {
    return cost != null ? cost : kind == Kind.REPAIR ? costs.repair() : 0;
  }
}
