package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.Heading;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column's name says about a time.
 *
 * @param stem in lower case, without its unit
 * @param unit as written; empty where the name has none
 */
record TimeName(String stem, String unit) {
  private static final Pattern SUFFIX =
      Pattern.compile("(?i)(.*?)(?: in |[_/, ])?\\s*(?<![a-zμµ])([a-zμµ]+)");
  private static final Pattern GLUED =
      Pattern.compile("(?i)(timestamp|time|elapsedtime|elapsed)([a-zμµ]{2,})");
  private static final Pattern TIME =
      Pattern.compile(
          "t\\d*|.*(time|zeit).*|temps|tiempo|tempo|tijd|ts|elapsed|epoch|unix|x_value");
  private static final Pattern SECONDS_BY_CUSTOM =
      Pattern.compile(
          "(t|.*time|.*timestamp|date|elapsed|zeit|temps|tiempo|tempo|tijd|x_value)?([._]?\\d+)?");
  private static final Pattern RECORD =
      Pattern.compile(
          "(rec(ord)?|rn|row|scan|sample|index|idx|id|n|nr|no|number|count|seq)[._]?(no|nr|number|id|#)?\\.?");
  private static final Pattern NO_UNIT = Pattern.compile("-*|ts|utc|gmt|local|(units?|einheit):?");

  static TimeName of(String written) {
    Heading heading = SampleHeader.heading(written);
    String name = heading.name();
    if (!heading.unit().isEmpty() || name.length() > 200) {
      return new TimeName(Heading.plain(name), isNoUnit(heading.unit()) ? "" : heading.unit());
    }
    for (Pattern form : List.of(SUFFIX, GLUED)) {
      Matcher parts = form.matcher(name);
      if (parts.matches() && CountUnit.named(parts.group(2)).isPresent()) {
        return new TimeName(Heading.plain(parts.group(1)), parts.group(2));
      }
    }
    return new TimeName(Heading.plain(name), "");
  }

  /** Whether a cell where a unit belongs says that there is none. */
  static boolean isNoUnit(String cell) {
    return NO_UNIT.matcher(Heading.plain(Heading.unitIn(cell))).matches();
  }

  Optional<CountUnit> countUnit() {
    return CountUnit.named(unit);
  }

  /** T1 is more often a temperature than a time. */
  boolean isTime() {
    return stem.isEmpty()
        ? countUnit().isPresent()
        : TIME.matcher(stem).matches()
            && (!stem.matches("t\\d+") || countUnit().isPresent())
            && (!stem.equals("t") || unit.isEmpty() || countUnit().isPresent());
  }

  /** Whether a count under it, with no unit anywhere, is one of seconds. */
  boolean meansSeconds() {
    return unit.isEmpty() && SECONDS_BY_CUSTOM.matcher(stem).matches();
  }

  boolean isRecordNumber() {
    return RECORD.matcher(stem).matches();
  }

  /** Whether both are the time of their own channel, as Time and Time.1 are. */
  boolean isLike(TimeName other) {
    return other.isTime()
        && stem.replaceAll("[^\\p{L}]", "").equals(other.stem.replaceAll("[^\\p{L}]", ""))
        && countUnit().equals(other.countUnit());
  }
}
