package io.spanwatch.ingest.sources;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding, and turns every encoding into UTF-8. */
public final class Encodings {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private Encodings() {}

  /** A byte-order mark outranks the setting, which outranks the look of the bytes. */
  public static Charset detect(byte[] head, @Nullable Charset setting) {
    int mark = head.length < 2 ? 0 : (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return mark == 0xFFFE ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    if (mark == 0xEFBB) {
      return StandardCharsets.UTF_8;
    }
    if (setting != null) {
      return setting;
    }
    int looked = Math.min(head.length, 400);
    int[] zeros = new int[2];
    for (int i = 0; i < looked; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > looked / 4) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    boolean invalid =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return invalid ? WINDOWS : StandardCharsets.UTF_8;
  }

  /** The text of a whole file, without byte-order marks. */
  public static String decode(byte[] bytes) {
    return new String(bytes, detect(bytes, null)).replace("\uFEFF", "");
  }

  /** A file that began as plain ASCII may turn out further down to be in the Windows code page. */
  public static String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, start, end - start, WINDOWS);
  }

  public static InputStream asUtf8(InputStream in, Charset encoding) {
    return encoding.equals(StandardCharsets.UTF_8)
        ? in
        : new Recoded(new InputStreamReader(in, encoding));
  }

  private static final class Recoded extends BlockStream {
    private final Reader reader;
    private final char[] chars = new char[8_192];
    private ByteBuffer ready = ByteBuffer.allocate(0);

    Recoded(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!ready.hasRemaining()) {
        int count = reader.read(chars);
        if (count < 0) {
          return -1;
        }
        ready = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
      }
      int count = Math.min(length, ready.remaining());
      ready.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
