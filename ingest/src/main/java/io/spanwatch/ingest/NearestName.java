package io.spanwatch.ingest;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the known name that a mistyped one was most likely meant to be. */
public final class NearestName {
  private static final int COMPARED_CHARACTERS = 80;

  private NearestName() {}

  /** A name that only lacks its unit, such as {@code spans} for {@code spans_m}, is nearest. */
  public static String to(String typed, Collection<String> known) {
    String start = typed.substring(0, Math.min(typed.length(), COMPARED_CHARACTERS));
    String name = start.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(
            Comparator.comparingInt(
                key -> key.startsWith(name + "_") ? 0 : edits(name, key.toLowerCase(Locale.ROOT))))
        .orElse("");
  }

  /** Levenshtein's distance. */
  private static int edits(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
