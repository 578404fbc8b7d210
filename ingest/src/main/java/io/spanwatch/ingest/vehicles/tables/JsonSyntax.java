package io.spanwatch.ingest.vehicles.tables;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Lines;
import io.spanwatch.ingest.text.TextHead;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** Tells JSON from other text and a document from JSON Lines, and words its faults. */
public final class JsonSyntax {
  private static final int DEEPEST = 20;
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          // Python writes NaN for a missing value, and people leave comments and last commas.
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxStringLength(Lines.LONGEST_BYTES)
                  .maxNameLength(1_000)
                  .build())
          .build();

  private JsonSyntax() {}

  public static boolean looksLikeJson(TextHead head) {
    String start =
        head.lines().stream()
            .filter(
                line -> !line.startsWith("#") && !line.startsWith("//") && !line.startsWith("```"))
            .limit(2)
            .collect(Collectors.joining())
            .stripLeading();
    return start.startsWith("{")
        || (start.startsWith("[")
            && start.substring(1).stripLeading().matches("(?s)([{\\[\\]].*)?"))
        || isJsonLines(head);
  }

  /** Reads a document through, so that a fault in its syntax is found before any row is used. */
  public static void checkSyntax(Source source, TextHead head) {
    if (!isJsonLines(head)) {
      try (JsonParser whole = FACTORY.createParser(head.open(source))) {
        try {
          while (whole.nextToken() != null) {
            whole.skipChildren();
          }
        } catch (JsonProcessingException e) {
          throw InputException.at(source.name(), whole.currentLocation().getLineNr(), describe(e));
        }
      } catch (IOException e) {
        throw InputException.unreadable(source.name(), e);
      }
    }
  }

  static boolean isJsonLines(TextHead head) {
    List<String> all = head.lines().stream().map(String::strip).toList();
    if (all.size() < 2
        || all.get(0).startsWith("[")
        || all.get(0).endsWith("[")
        || all.get(0).equals("{")) {
      return false;
    }
    return 2 * all.stream().filter(line -> line.startsWith("{") && line.endsWith("}")).count()
            >= all.size()
        || (all.size() <= 4 && all.get(0).startsWith("```"));
  }

  static String describe(JsonProcessingException failure) {
    if (failure instanceof StreamConstraintsException) {
      return "the JSON is beyond a limit: "
          + DEEPEST
          + " levels of nesting, 256 kB for a text, 1,000 characters for a key or a number";
    }
    String cause =
        String.valueOf(failure.getOriginalMessage())
            .replaceFirst("(?s)(: enable `| \\(start marker| \\(for \\w+ starting|\\R).*", "");
    return cause.contains("end-of-input")
        ? "the JSON ends too early; it may be truncated"
        : "not valid JSON: " + cause;
  }
}
