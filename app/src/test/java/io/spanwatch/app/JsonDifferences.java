package io.spanwatch.app;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Where two documents differ. Numbers may differ in the tenth digit, as sums in another order do.
 */
public final class JsonDifferences {
  private JsonDifferences() {}

  /** The first ten, each with its path. */
  public static List<String> between(JsonNode expected, JsonNode actual) {
    List<String> found = new ArrayList<>();
    compare("", expected, actual, found);
    return found.subList(0, Math.min(10, found.size()));
  }

  private static void compare(String path, JsonNode expected, JsonNode actual, List<String> found) {
    if (expected.isObject() && actual.isObject()) {
      Set<String> keys = new TreeSet<>();
      expected.fieldNames().forEachRemaining(keys::add);
      actual.fieldNames().forEachRemaining(keys::add);
      keys.forEach(key -> compare(path + "/" + key, expected.path(key), actual.path(key), found));
    } else if (expected.isArray() && actual.isArray() && expected.size() == actual.size()) {
      for (int i = 0; i < expected.size(); i++) {
        compare(path + "/" + i, expected.get(i), actual.get(i), found);
      }
    } else if (expected.isNumber() && actual.isNumber()
        ? Math.abs(expected.asDouble() - actual.asDouble()) > 1e-9 * Math.abs(expected.asDouble())
        : !expected.equals(actual)) {
      found.add(String.format("%s is %.200s, not %.200s", path, actual, expected));
    }
  }
}
