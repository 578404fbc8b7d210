package io.spanwatch.ingest.text;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The unit of a time that is a count. */
public enum CountUnit {
  NANOSECONDS("ns", 1e-3, "ns|nsecs?|nanos(ec(ond)?s?)?"),
  MICROSECONDS("us", 1, "[uμ]s(ecs?)?|micros(ec(ond)?s?)?"),
  MILLISECONDS("ms", 1e3, "ms|mse[ck]s?|millis(ec(ond)?s?|ekunden)?"),
  SECONDS("s", 1e6, "s|se[ck]s?|seconds?|sekunden"),
  MINUTES("min", 6e7, "mins?|minute[sn]?"),
  HOURS("h", 3.6e9, "h|hrs?|hours?|stunden"),
  DAYS("d", 8.64e10, "d|days?|tage");

  public static final String CHOICES = "ns, us, ms, s, min, h or d";

  private final String symbol;
  private final double microseconds;

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern spellings;

  CountUnit(String symbol, double microseconds, String spellings) {
    this.symbol = symbol;
    this.microseconds = microseconds;
    this.spellings = Pattern.compile("(" + spellings + ")\\.?");
  }

  /** Takes it with or without brackets. */
  public static Optional<CountUnit> named(String text) {
    String plain = Heading.plain(Heading.unitIn(text));
    return Stream.of(values()).filter(unit -> unit.spellings.matcher(plain).matches()).findFirst();
  }

  public double microseconds() {
    return microseconds;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
