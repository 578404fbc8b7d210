package io.spanwatch.ingest.text;

import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What stands before a number's fraction. The other mark may then group thousands. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** Either mark is read, but not {@code 1,234}, which could be read in two ways. */
  UNKNOWN;

  private static final int EXACT_DIGITS = 15;
  private static final double[] TENS =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(n -> Math.pow(10, n)).toArray();
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([, '’]\\d{3})+(\\.\\d*)?");
  private static final Pattern TWO_WAYS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int LONGEST_NUMBER = 60;

  /** The cell's value, or NaN where it is blank or no finite number. */
  public double parse(Row row, int cell) {
    if (row.isBlank(cell)) {
      return Double.NaN;
    }
    DecimalMark mark = row.isNumber(cell) ? POINT : this;
    byte[] bytes = row.bytes();
    int end = row.end(cell);
    int at = row.start(cell);
    boolean negative = bytes[at] == '-';
    byte separator = (byte) (mark == COMMA ? ',' : '.');
    long value = 0;
    int digits = 0;
    int beforeMark = -1;
    for (at += negative ? 1 : 0; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        digits++;
      } else if (bytes[at] == separator && beforeMark < 0) {
        beforeMark = digits;
      } else {
        break;
      }
    }
    if (at < end || digits == 0 || digits > EXACT_DIGITS) {
      return mark.parse(row.text(cell));
    }
    // Both numbers are exact doubles, so their quotient is correctly rounded.
    double size = beforeMark < 0 ? (double) value : value / TENS[digits - beforeMark];
    return negative ? -size : size;
  }

  /** The text's value, or NaN where it is no finite number. */
  public double parse(String text) {
    if (text.length() > LONGEST_NUMBER) {
      return Double.NaN;
    }
    String number = Normalizer.normalize(text, Normalizer.Form.NFKC).strip().replace('−', '-');
    if (this == UNKNOWN) {
      boolean comma = number.indexOf(',') >= 0 && shownBy(number) == COMMA;
      return isTwoWays(number) && number.contains(",")
          ? Double.NaN
          : (comma ? COMMA : POINT).parse(number);
    }
    if (this == COMMA) {
      number = number.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
    if (!PLAIN.matcher(number).matches()) {
      if (!GROUPED.matcher(number).matches()) {
        return Double.NaN;
      }
      number = number.replaceAll("[, '’]", "");
    }
    double value = Double.parseDouble(number);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether the text's one mark could be decimal or could group thousands. */
  public static boolean isTwoWays(String text) {
    return TWO_WAYS.matcher(text).matches();
  }

  /** The same for a cell. */
  public static boolean isTwoWays(Row row, int cell) {
    return !row.isNumber(cell)
        && !row.isBlank(cell)
        && row.end(cell) - row.start(cell) > 4
        && row.bytes()[row.end(cell) - 4] < '0'
        && isTwoWays(row.text(cell));
  }

  /** The only mark with which the text is a number, if there is just one. */
  static DecimalMark shownBy(String text) {
    boolean point = !Double.isNaN(POINT.parse(text));
    boolean comma = !Double.isNaN(COMMA.parse(text));
    if (point == comma) {
      return UNKNOWN;
    }
    return point ? POINT : COMMA;
  }
}
