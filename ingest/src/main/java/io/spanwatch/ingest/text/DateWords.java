package io.spanwatch.ingest.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the rarer spellings of a date in the forms that {@link TimeParser} scans. */
final class DateWords {
  private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th|\\.)?";
  private static final String YEAR = "(\\d{4}|\\d{2})(?![\\d:])";
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
  private static final Pattern DAY_FIRST =
      Pattern.compile(DAY + "[-/ ]?" + MONTH + "[-/, ]*" + YEAR + "(.*)");
  private static final Pattern MONTH_FIRST =
      Pattern.compile(MONTH + "[-/ ]?" + DAY + "[-/, ]+" + YEAR + "(.*)");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[t _-]?(\\d\\d):?(\\d\\d)(?::?(\\d\\d))?(\\D.*)?");

  private DateWords() {}

  static String plain(String written) {
    String text = Normalizer.normalize(written, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    text =
        WEEKDAY
            .matcher(text.strip())
            .replaceFirst("")
            .replace(" at ", " ")
            .replace("a.m.", "am")
            .replace("p.m.", "pm");
    text = text.replaceFirst("(?<=\\d)\\[[a-z_/]+]$", "");
    Matcher date = DAY_FIRST.matcher(text);
    if (date.matches()) {
      return date.group(1) + "." + month(date.group(2)) + "." + date.group(3) + date.group(4);
    }
    date = MONTH_FIRST.matcher(text);
    if (date.matches()) {
      return date.group(2) + "." + month(date.group(1)) + "." + date.group(3) + date.group(4);
    }
    date = COMPACT.matcher(text);
    if (date.matches()) {
      return date.replaceFirst(date.group(6) == null ? "$1-$2-$3 $4:$5$7" : "$1-$2-$3 $4:$5:$6$7");
    }
    return text;
  }

  private static int month(String name) {
    return MONTH.indexOf(name) / 4 + 1;
  }
}
