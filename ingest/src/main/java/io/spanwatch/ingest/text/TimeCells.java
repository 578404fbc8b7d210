package io.spanwatch.ingest.text;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The cells of a row that give its time. */
@SuppressWarnings("EnumOrdinal") // The cells are looked up several times for each row.
public final class TimeCells {
  public static final int NONE = -1;
  private static final Pattern UTC = Pattern.compile("(?is).*(utc|gmt)[)\\]]?");

  private final int[] cells = new int[TimePart.values().length];
  private final int first;
  private final boolean inUtc;
  private final boolean saysHhmmss;

  /** Takes those of the cells that {@link #used} keeps. The row of units may be empty. */
  public TimeCells(Map<TimePart, Integer> found, List<String> names, List<String> units) {
    Arrays.fill(cells, NONE);
    used(found.keySet()).forEach(part -> cells[part.ordinal()] = found.getOrDefault(part, NONE));
    first =
        Stream.of(TimePart.TIMESTAMP, TimePart.YEAR, TimePart.DATE, TimePart.TIME)
            .filter(this::has)
            .mapToInt(this::index)
            .findFirst()
            .orElse(NONE);
    inUtc =
        all().stream()
            .flatMap(
                cell -> Stream.of(names, units).flatMap(row -> row.stream().skip(cell).limit(1)))
            .anyMatch(UTC.asMatchPredicate());
    int time = index(TimePart.TIME);
    saysHhmmss =
        time != NONE
            && Stream.of(names, units)
                .flatMap(row -> row.stream().skip(time).limit(1))
                .anyMatch(text -> Heading.plain(text).contains("hhmmss"));
  }

  /** A timestamp outranks a date and a time, which outrank the year, the month and so on. */
  public static Set<TimePart> used(Set<TimePart> present) {
    Set<TimePart> kept = EnumSet.of(TimePart.HUNDREDTHS, TimePart.MILLISECOND);
    boolean date = present.contains(TimePart.DATE);
    boolean time = present.contains(TimePart.TIME);
    if (present.contains(TimePart.TIMESTAMP)) {
      kept.add(TimePart.TIMESTAMP);
    } else if (date && !time && present.contains(TimePart.HOUR)) {
      kept.addAll(List.of(TimePart.DATE, TimePart.HOUR, TimePart.MINUTE, TimePart.SECOND));
    } else if (date || (time && !present.contains(TimePart.YEAR))) {
      kept.addAll(List.of(TimePart.DATE, TimePart.TIME));
    } else {
      kept.addAll(EnumSet.range(TimePart.YEAR, TimePart.SECOND));
    }
    return kept;
  }

  public boolean has(TimePart part) {
    return index(part) != NONE;
  }

  public int index(TimePart part) {
    return cells[part.ordinal()];
  }

  /** The cell that holds the date, or its year. */
  public int first() {
    return first;
  }

  /** From left to right. */
  public List<Integer> all() {
    return Arrays.stream(cells).filter(cell -> cell != NONE).sorted().boxed().toList();
  }

  /** Whether they can give a time. */
  public boolean isComplete() {
    return first != NONE
        && (!has(TimePart.YEAR)
            || (has(TimePart.MONTH) && has(TimePart.DAY) && has(TimePart.HOUR)));
  }

  /** Whether the date and the time of day stand apart. */
  public boolean isSplit() {
    return has(TimePart.DATE) && (has(TimePart.TIME) || has(TimePart.HOUR));
  }

  /** Whether the header says so of times that carry no offset. */
  public boolean isInUtc() {
    return inUtc;
  }

  /** Whether the header says that the time of day is written as HHMMSS. */
  public boolean saysHhmmss() {
    return saysHhmmss;
  }
}
