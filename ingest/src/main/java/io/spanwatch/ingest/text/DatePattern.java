package io.spanwatch.ingest.text;

import io.spanwatch.checks.Require;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user's own date pattern. A two-digit year from 69 up is in the 1900s. */
final class DatePattern {
  private static final Pattern SHORT_YEAR = Pattern.compile("(?<![yu])(yy|uu)(?![yu])");

  private final DateTimeFormatter formatter;
  private final int resolutionMs;

  DatePattern(String pattern) {
    String letters = pattern.replaceAll("'[^']*'", "");
    Require.that(
        Stream.of(".*[yu].*", ".*[dD].*", ".*[HhkK].*").allMatch(letters::matches)
            && letters.matches(".*[MLD].*"),
        "a date pattern needs the year, month, day and hour, as in dd.MM.yyyy HH:mm:ss");
    Require.that(
        !letters.matches(".*[hK].*") || letters.contains("a"),
        "hh is the 12-hour clock and needs 'a' for AM and PM; HH counts to 23");
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    Matcher year = SHORT_YEAR.matcher(pattern);
    if (year.find()) {
      builder
          .appendPattern(pattern.substring(0, year.start()))
          .appendValueReduced(ChronoField.YEAR, 2, 2, 1969)
          .appendPattern(pattern.substring(year.end()));
    } else {
      builder.appendPattern(pattern).parseDefaulting(ChronoField.ERA, 1);
    }
    formatter = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    long fractionDigits = letters.chars().filter(letter -> letter == 'S').count();
    if (letters.contains("s")) {
      resolutionMs = (int) Math.max(1, 1000 / Math.pow(10, (double) fractionDigits));
    } else {
      resolutionMs = letters.contains("m") ? 60_000 : 3_600_000;
    }
  }

  boolean parse(String text, TimeParser into) {
    try {
      TemporalAccessor fields = formatter.parse(text);
      LocalDateTime local = LocalDateTime.from(fields);
      ZoneId zone = fields.query(TemporalQueries.zone());
      into.set(
          local.toInstant(ZoneOffset.UTC).toEpochMilli(),
          resolutionMs,
          zone == null ? null : zone.getRules().getOffset(local));
      into.setNanoOfMilli(local.get(ChronoField.NANO_OF_SECOND) % 1_000_000);
      return true;
    } catch (DateTimeException | ArithmeticException e) {
      return false;
    }
  }
}
