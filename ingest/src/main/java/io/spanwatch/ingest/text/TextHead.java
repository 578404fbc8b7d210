package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Encodings;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The start of a text file, from which its kind is told.
 *
 * @param lines the first lines that are not blank; the last may be cut
 */
public record TextHead(Charset encoding, List<String> lines) {
  /** A line that starts with a number. */
  private static final Pattern VALUES = Pattern.compile("\\s*[-+]?\\.?\\d.*");

  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final int LOOKED_AT_BYTES = 65_536;
  private static final int MOST_LINES = 100;
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  /** Refuses a source that is empty or no text. */
  public static TextHead of(Source source, Notation notation) {
    byte[] head = Sources.firstBytes(source, LOOKED_AT_BYTES);
    Charset encoding = Encodings.detect(head, notation.encoding());
    String text = new String(head, encoding).replace("\uFEFF", "");
    if (text.trim().isEmpty()) {
      throw new InputException(source.name() + ": the file is empty");
    }
    if (head.length > 1 && head[0] == (byte) 0xD0 && head[1] == (byte) 0xCF) {
      throw new InputException(
          source.name() + ": an xls or password-protected workbook; save it as plain xlsx or CSV");
    }
    if (Sources.isTdms(head)) {
      throw new UnknownColumns(
          source.name() + ": a TDMS file, which holds a logger's samples and no table");
    }
    int controls = 0;
    int looked = Math.min(text.length(), 2_000);
    for (int i = 0; i < looked; i++) {
      char letter = text.charAt(i);
      controls += letter < ' ' && letter != 0 && !Character.isWhitespace(letter) ? 1 : 0;
    }
    if (controls > 2 + looked / 50) {
      throw new InputException(source.name() + ": binary data, not text, xlsx, gzip or zip");
    }
    return new TextHead(
        encoding, text.lines().filter(line -> !line.isBlank()).limit(MOST_LINES).toList());
  }

  /** The content as UTF-8. */
  public InputStream open(Source source) throws IOException {
    return Encodings.asUtf8(source.open(), encoding);
  }

  /** The possible delimiters, the one that splits most lines alike first. */
  public List<Character> delimiters() {
    List<Character> ranked = new ArrayList<>();
    Map<Character, Integer> scores = new HashMap<>();
    for (char delimiter : DELIMITERS) {
      ranked.add(delimiter);
      scores.put(delimiter, linesSplitAlike(delimiter));
    }
    ranked.sort(Comparator.comparingInt(delimiter -> -scores.getOrDefault(delimiter, 0)));
    return ranked;
  }

  /** The likeliest delimiter, which is a blank where no other parts the lines of values. */
  public char delimiter() {
    char first = delimiters().get(0);
    boolean aligned =
        usualWords() > 1 && linesOfValues().stream().noneMatch(line -> line.indexOf(first) >= 0);
    return aligned ? ' ' : first;
  }

  /** How many words, between blanks, most lines of values have. */
  int usualWords() {
    return linesOfValues().stream()
        .collect(
            Collectors.groupingBy(
                line -> (int) BLANKS.splitAsStream(line.strip()).count(),
                TreeMap::new,
                Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private List<String> linesOfValues() {
    List<String> values = lines.stream().filter(VALUES.asMatchPredicate()).toList();
    return values.size() * 4 < lines.size()
        ? lines.subList(lines.size() / 2, lines.size())
        : values;
  }

  private int linesSplitAlike(char delimiter) {
    Map<Integer, Integer> linesByCount = new HashMap<>();
    int most = 0;
    for (String line : lines) {
      int count = 0;
      boolean quoted = false;
      for (int i = 0; i < line.length(); i++) {
        quoted ^= line.charAt(i) == '"';
        count += !quoted && line.charAt(i) == delimiter ? 1 : 0;
      }
      if (count > 0) {
        most = Math.max(most, linesByCount.merge(count, 1, Integer::sum));
      }
    }
    return most;
  }
}
