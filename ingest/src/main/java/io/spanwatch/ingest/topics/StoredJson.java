package io.spanwatch.ingest.topics;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanwatch.ingest.Json;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Java record as a JSON object whose first key is {@code format_version}. Within a version, a
 * later release may add keys, so unknown ones are ignored. A missing key is an error unless its
 * component is {@code @Nullable}, or {@link AddedKeys} can work it out from the others.
 */
public final class StoredJson {
  public static final int VERSION = 1;

  private static final Pattern ANY_HEAD = Pattern.compile("\\{\"format_version\":(\\d{1,9}),");
  private static final ObjectMapper READER =
      Json.MAPPER
          .copy()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .registerModule(new RequiredKeys());

  private StoredJson() {}

  public static byte[] write(Record value) {
    return write(value, VERSION);
  }

  public static byte[] write(Record value, int version) {
    byte[] head = ("{\"format_version\":" + version + ",").getBytes(StandardCharsets.US_ASCII);
    byte[] plain = Json.bytes(value);
    byte[] stored = Arrays.copyOf(head, head.length + plain.length - 1);
    System.arraycopy(plain, 1, stored, head.length, plain.length - 1);
    return stored;
  }

  public static <T extends Record> T read(byte[] stored, Class<T> type) {
    return read(stored, type, VERSION);
  }

  public static <T extends Record> T read(byte[] stored, Class<T> type, int newestVersion) {
    Matcher head =
        ANY_HEAD.matcher(
            new String(stored, 0, Math.min(stored.length, 32), StandardCharsets.ISO_8859_1));
    if (!head.lookingAt()) {
      throw new FormatException("not a Spanwatch record: it has no format_version");
    }
    FormatException.requireVersion(Long.parseLong(head.group(1)), newestVersion);
    try {
      try {
        return READER.readValue(stored, type);
      } catch (MismatchedInputException perhapsOfAnEarlierRelease) {
        return READER.treeToValue(
            AddedKeys.fillIn((ObjectNode) READER.readTree(stored), type), type);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new FormatException("not a readable " + type.getSimpleName() + " record", e);
    }
  }

  /** Has Jackson demand every component of a record that is not {@code @Nullable}. */
  private static final class RequiredKeys extends SimpleModule {
    private static final long serialVersionUID = 1;

    @Override
    public void setupModule(SetupContext context) {
      context.insertAnnotationIntrospector(
          new NopAnnotationIntrospector() {
            private static final long serialVersionUID = 1;

            @Override
            public @Nullable Boolean hasRequiredMarker(AnnotatedMember member) {
              return (member instanceof AnnotatedParameter parameter
                      && member.getDeclaringClass().isRecord())
                  ? isRequired(
                      member.getDeclaringClass().getRecordComponents()[parameter.getIndex()])
                  : null;
            }
          });
    }

    private static boolean isRequired(RecordComponent component) {
      return !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }
  }
}
