package io.spanwatch.ingest.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading, taken apart.
 *
 * @param unit what stands in brackets after the name; empty where nothing does
 */
public record Heading(String name, String unit) {
  private static final int LONGEST = 200;
  private static final Pattern BRACKETED = Pattern.compile("(.+?)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final Pattern UNSEEN = Pattern.compile("[\\s\\p{Cf}]");
  private static final Pattern AROUND_A_UNIT = Pattern.compile("^[#(\\[\\s]+|[)\\]]$");

  public static Heading of(String written) {
    Matcher parts = BRACKETED.matcher(written.length() > LONGEST ? "" : written);
    return parts.matches() ? new Heading(parts.group(1), parts.group(2)) : new Heading(written, "");
  }

  /** In lower case, without blanks, and with one spelling of the sign for micro. */
  public static String plain(String text) {
    String lower = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return UNSEEN.matcher(lower).replaceAll("");
  }

  /** A cell of a row of units, without its brackets. */
  public static String unitIn(String cell) {
    return AROUND_A_UNIT.matcher(cell).replaceAll("");
  }
}
