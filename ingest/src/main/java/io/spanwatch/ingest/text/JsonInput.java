package io.spanwatch.ingest.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Users' JSON in parts: a document is one part, and so is each line of JSON Lines. A fault in the
 * syntax refuses a document, but spoils only its own line.
 */
public final class JsonInput implements AutoCloseable {
  private static final int LONGEST_BLOCK_BYTES = 64 << 20;
  private static final int DEEPEST = 20;
  private static final JsonFactory FACTORY =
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

  private final Source source;
  private final TextHead head;
  private final @Nullable Lines lines;
  private @Nullable JsonParser parser;
  private boolean started;

  private JsonInput(Source source, TextHead head, @Nullable Lines lines) {
    this.source = source;
    this.head = head;
    this.lines = lines;
  }

  /** For short records, whose first lines show whether they are JSON Lines. */
  public static JsonInput ofRecords(Source source, TextHead head) {
    return new JsonInput(source, head, isJsonLines(head) ? new Lines(source, head) : null);
  }

  /**
   * For blocks that may be longer than the head. Their syntax is checked first. Sound JSON is
   * streamed, so that only a file with a broken line needs room for a whole line.
   */
  public static JsonInput ofBlocks(Source source, TextHead head) {
    try {
      readThrough(source, head);
      return new JsonInput(source, head, null);
    } catch (InputException broken) {
      if (!isJsonLines(head)
          && !head.lines().stream().allMatch(line -> line.strip().startsWith("{"))) {
        throw broken;
      }
      return new JsonInput(source, head, new Lines(source, head, LONGEST_BLOCK_BYTES));
    }
  }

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
      readThrough(source, head);
    }
  }

  /** Moves to the next part, or returns false at the end. */
  public boolean nextPart() throws IOException {
    closeParser();
    if (lines == null && !started) {
      started = true;
      parser = FACTORY.createParser(head.open(source));
    }
    while (lines != null && parser == null && lines.next()) {
      if (lines.trimmedEnd() > lines.start() && !lines.isRemark()) {
        parser =
            FACTORY.createParser(lines.bytes(), lines.start(), lines.trimmedEnd() - lines.start());
      }
    }
    return parser != null;
  }

  /** The current part's tokens. */
  public JsonParser parser() {
    return Objects.requireNonNull(parser);
  }

  /** The line of the current token, counted from 1. */
  public long line() {
    return lines != null ? lines.number() : parser().currentTokenLocation().getLineNr();
  }

  /** The current line as it came; empty for a document. */
  public Optional<String> lineText() {
    return Optional.ofNullable(lines).map(Lines::text);
  }

  /**
   * Says why the current line could not be parsed.
   *
   * @throws InputException where the failure spoils the whole source
   */
  public String faultOfLine(IOException failure) {
    if (!(failure instanceof JsonProcessingException
        || failure instanceof CharConversionException)) {
      throw InputException.unreadable(source.name(), failure);
    }
    String cause =
        failure instanceof JsonProcessingException syntax ? describe(syntax) : "not valid JSON";
    if (lines == null) {
      throw InputException.at(
          source.name(), parser == null ? 1 : parser.currentLocation().getLineNr(), cause);
    }
    return cause;
  }

  @Override
  public void close() {
    closeParser();
    if (lines != null) {
      lines.close();
    }
  }

  private void closeParser() {
    try {
      if (parser != null) {
        parser.close();
      }
      parser = null;
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  private static void readThrough(Source source, TextHead head) {
    try (JsonInput whole = new JsonInput(source, head, null)) {
      try {
        whole.nextPart();
        while (whole.parser().nextToken() != null) {
          whole.parser().skipChildren();
        }
      } catch (IOException e) {
        throw new InputException(whole.faultOfLine(e), e);
      }
    }
  }

  private static boolean isJsonLines(TextHead head) {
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

  private static String describe(JsonProcessingException failure) {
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
