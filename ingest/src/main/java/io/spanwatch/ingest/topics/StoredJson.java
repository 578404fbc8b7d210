package io.spanwatch.ingest.topics;

import io.spanwatch.ingest.Json;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Java record as a JSON object whose first key is {@code format_version}. */
public final class StoredJson {
  public static final int VERSION = 1;

  private static final byte[] HEAD =
      ("{\"format_version\":" + VERSION + ",").getBytes(StandardCharsets.US_ASCII);
  private static final Pattern ANY_HEAD = Pattern.compile("\\{\"format_version\":(\\d{1,9}),");

  private StoredJson() {}

  public static byte[] write(Record value) {
    byte[] plain = Json.bytes(value);
    byte[] stored = Arrays.copyOf(HEAD, HEAD.length + plain.length - 1);
    System.arraycopy(plain, 1, stored, HEAD.length, plain.length - 1);
    return stored;
  }

  public static <T extends Record> T read(byte[] stored, Class<T> type) {
    Matcher head =
        ANY_HEAD.matcher(
            new String(stored, 0, Math.min(stored.length, 32), StandardCharsets.ISO_8859_1));
    if (!head.lookingAt()) {
      throw new FormatException("not a Spanwatch record: it has no format_version");
    }
    FormatException.requireVersion(Long.parseLong(head.group(1)), VERSION);
    byte[] plain = Arrays.copyOfRange(stored, head.end() - 1, stored.length);
    plain[0] = '{';
    try {
      return Json.read(plain, type);
    } catch (UncheckedIOException e) {
      throw new FormatException("not a readable " + type.getSimpleName() + " record", e);
    }
  }
}
