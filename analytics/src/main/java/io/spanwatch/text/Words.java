package io.spanwatch.text;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** The phrases that notes, alerts, reports and errors share. */
public final class Words {
  private static final int NAMES_SHOWN = 8;

  private Words() {}

  /** An enum constant as files and JSON spell it: {@code GAUGE_ALONE} is {@code gauge-alone}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A name in lower case and without blanks, '-' and '_', so that its spellings are equal. */
  public static String squeezed(String name) {
    return name.replaceAll("[-_\\h]", "").toLowerCase(Locale.ROOT);
  }

  /** "a, b, c", or the first eight followed by "and 5 more". */
  public static String some(Collection<?> names) {
    String first =
        names.stream().limit(NAMES_SHOWN).map(String::valueOf).collect(Collectors.joining(", "));
    int left = names.size() - NAMES_SHOWN;
    return left > 0 ? first + " and " + Numbers.whole(left) + " more" : first;
  }

  /** "1 vehicle" or "1,200 vehicles", for a noun whose plural adds an s. */
  public static String count(long amount, String noun) {
    return Numbers.whole((double) amount) + " " + noun + (amount == 1 ? "" : "s");
  }

  /** {@link String#format}, whatever the default locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency to the library.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
