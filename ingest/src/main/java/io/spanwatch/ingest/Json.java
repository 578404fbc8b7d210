package io.spanwatch.ingest;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdSerializer;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.spanwatch.assessment.Figures;
import io.spanwatch.cost.DiscountRate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;

/**
 * The one JSON convention: records' components in snake case, times in ISO 8601, and an enum as its
 * {@code toString()}.
 */
public final class Json {
  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModule(new JavaTimeModule())
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .addMixIn(DiscountRate.class, AsNumber.class)
          .addModule(new SimpleModule().addSerializer(new FiguresWriter()))
          .propertyNamingStrategy(new SnakeCase())
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
          .build();

  /** A discount rate is written as its number. */
  private interface AsNumber {
    @JsonValue
    double perYear();
  }

  /** Writes the many zeros of a row quickly. */
  private static final class FiguresWriter extends StdSerializer<Figures<?>> {
    private static final long serialVersionUID = 1;

    FiguresWriter() {
      super(Figures.class, false);
    }

    @Override
    public void serialize(Figures<?> row, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      out.writeStartArray();
      for (int i = 0; i < row.size(); i++) {
        if (row.isZero(i)) {
          out.writeNumber(0);
        } else if (row.get(i) instanceof Float rough) {
          out.writeNumber(rough);
        } else {
          out.writeNumber(row.get(i).doubleValue());
        }
      }
      out.writeEndArray();
    }
  }

  private Json() {}

  public static String pretty(Object value) {
    try {
      return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads what {@link #bytes} wrote. Users' JSON has readers of its own, with their limits. */
  public static <T> T read(byte[] json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives every capital a word of its own, so that {@code xM} is {@code x_m}. */
  private static final class SnakeCase extends PropertyNamingStrategies.NamingBase {
    private static final long serialVersionUID = 1;

    /** Components whose stored and served key differs from their name in Java. */
    private static final Map<String, String> KEYS =
        Map.of(
            "fileFingerprint", "model", "countingFingerprint", "model", "byFingerprint", "byModel");

    @Override
    public String translate(String name) {
      return KEYS.getOrDefault(name, name)
          .replaceAll("(?<=.)([A-Z])", "_$1")
          .toLowerCase(Locale.ROOT);
    }
  }
}
