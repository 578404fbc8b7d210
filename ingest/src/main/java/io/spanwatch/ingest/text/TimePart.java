package io.spanwatch.ingest.text;

import io.spanwatch.text.Words;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column can say of a row's time, and the names under which it does. */
public enum TimePart {
  TIMESTAMP("(?:timestamp|datetime|dateandtime)(?:utc|gmt|local)?"),
  DATE("date(?:utc|gmt|local|yyyymmdd)?|yyyymmdd"),
  TIME("time(?:utc|gmt|local|hhmmss)?|hhmmss"),
  YEAR("year"),
  MONTH("month"),
  DAY("day"),
  HOUR("hour"),
  MINUTE("minute"),
  SECOND("second"),
  HUNDREDTHS("hundredths"),
  MILLISECOND("millisecond");

  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\d]");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern names;

  TimePart(String names) {
    this.names = Pattern.compile(names);
  }

  public static Optional<TimePart> named(String name) {
    String letters = NO_LETTER.matcher(Heading.plain(name)).replaceAll("");
    return Stream.of(values()).filter(part -> part.names.matcher(letters).matches()).findFirst();
  }

  /** A regular expression for its names, in lower case and letters alone. */
  public String names() {
    return names.pattern();
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
