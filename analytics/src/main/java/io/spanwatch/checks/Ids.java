package io.spanwatch.checks;

import java.util.regex.Pattern;

/** What may name a bridge, a site or a sensor: it stands in addresses, file names and keys. */
public final class Ids {
  private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");

  private Ids() {}

  public static boolean isValid(String text) {
    return ID.matcher(text).matches();
  }

  /** Returns the text, or throws {@link IllegalArgumentException} with the rule. */
  public static String require(String text) {
    Require.that(
        isValid(text), "'" + text + "' is no id: use up to 64 letters, digits, '.', '_' and '-'");
    return text;
  }
}
