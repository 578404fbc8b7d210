package io.spanwatch.ingest.text;

import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a file is written, where its content cannot show it. Null leaves a matter to detection.
 *
 * @param datePattern in the letters of {@link DateTimeFormatter}
 * @param hhmmss whether the rows show that a time of day in digits alone is HHMMSS
 */
public record Notation(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    DecimalMark decimalMark,
    DateOrder dateOrder,
    @Nullable String datePattern,
    boolean hhmmss) {
  public static final Notation DETECTED =
      new Notation(null, null, DecimalMark.UNKNOWN, DateOrder.UNKNOWN, null);

  /** The keys that {@link #read} takes, for the caller's list of allowed ones. */
  public static final List<String> KEYS =
      List.of("encoding", "delimiter", "decimal_mark", "date_order", "date_pattern");

  public Notation(
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      DecimalMark decimalMark,
      DateOrder dateOrder,
      @Nullable String datePattern) {
    this(encoding, delimiter, decimalMark, dateOrder, datePattern, false);
  }

  public static Notation read(YamlNode block) {
    return new Notation(
        block.find("encoding").map(Notation::encodingIn).orElse(null),
        block.find("delimiter").map(Notation::delimiterIn).orElse(null),
        block.find("decimal_mark").map(Notation::markIn).orElse(DecimalMark.UNKNOWN),
        block.find("date_order").map(Notation::orderIn).orElse(DateOrder.UNKNOWN),
        block.find("date_pattern").map(Notation::patternIn).orElse(null));
  }

  /** What a request states. A matter that is null or empty is left to detection. */
  public static Notation stated(@Nullable String decimalMark, @Nullable String dateOrder) {
    return new Notation(
        null,
        null,
        decimalMark == null || decimalMark.isEmpty() ? DecimalMark.UNKNOWN : markNamed(decimalMark),
        dateOrder == null || dateOrder.isEmpty() ? DateOrder.UNKNOWN : orderNamed(dateOrder),
        null);
  }

  public Notation withDelimiter(char other) {
    return new Notation(encoding, other, decimalMark, dateOrder, datePattern);
  }

  private static Charset encodingIn(YamlNode node) {
    try {
      return Charset.forName(node.text());
    } catch (IllegalArgumentException e) {
      throw node.error("unknown encoding '" + node.text() + "'; use a name such as windows-1250");
    }
  }

  private static char delimiterIn(YamlNode node) {
    return switch (node.text().toLowerCase(Locale.ROOT)) {
      case "comma", "," -> ',';
      case "semicolon", ";" -> ';';
      case "tab" -> '\t';
      case "pipe", "|" -> '|';
      case "blanks" -> ' ';
      default -> throw node.error("expected comma, semicolon, tab, pipe or blanks");
    };
  }

  private static DecimalMark markIn(YamlNode node) {
    return node.checked(() -> markNamed(node.text()));
  }

  private static DecimalMark markNamed(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "point", "." -> DecimalMark.POINT;
      case "comma", "," -> DecimalMark.COMMA;
      default -> throw new IllegalArgumentException("expected point or comma, not '" + text + "'");
    };
  }

  private static DateOrder orderIn(YamlNode node) {
    return node.checked(() -> orderNamed(node.text()));
  }

  private static DateOrder orderNamed(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-")) {
      case "day-first" -> DateOrder.DAY_FIRST;
      case "month-first" -> DateOrder.MONTH_FIRST;
      default ->
          throw new IllegalArgumentException(
              "expected day-first or month-first, not '" + text + "'");
    };
  }

  private static String patternIn(YamlNode node) {
    node.checked(() -> new DatePattern(node.text()));
    return node.text();
  }
}
