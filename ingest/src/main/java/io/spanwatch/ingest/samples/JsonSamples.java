package io.spanwatch.ingest.samples;

import com.carrotsearch.hppc.DoubleArrayList;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.sensors.SampleBlock;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads blocks such as {@code {"sensor": "G1", "start": "...", "rate_hz": 100, "values": [...]}}:
 * one, a list of them, or one to a line. A block that cannot be used spoils only itself.
 */
final class JsonSamples {
  private static final int MOST_VALUES = 10_000_000;
  private static final List<String> KEYS = List.of("sensor", "start", "rate_hz", "unit", "values");
  private static final Pattern KEY = Pattern.compile("\"(rate_hz|values|samples)\"\\s*:");
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(20)
                  .maxStringLength(10_000)
                  .maxNameLength(1_000)
                  .build())
          .build();

  private final Source source;
  private final SampleOptions options;
  private final SampleSink sink;
  private final Map<String, String> fields = new HashMap<>();
  private final DoubleArrayList values = new DoubleArrayList();
  private @Nullable String fault;
  private @Nullable Rejection firstRejection;
  private boolean used;

  JsonSamples(Source source, SampleOptions options, SampleSink sink) {
    this.source = source;
    this.options = options;
    this.sink = sink;
  }

  static boolean isJson(TextHead head) {
    return String.join("", head.lines().subList(0, Math.min(2, head.lines().size())))
        .matches("(?s)\\s*(\\[\\s*)?\\{.*");
  }

  static boolean recognises(TextHead head) {
    return isJson(head) && head.lines().stream().anyMatch(line -> KEY.matcher(line).find());
  }

  /** The syntax is checked first, so that a broken document is refused before any block is used. */
  void read(TextHead head) {
    for (boolean checking : List.of(true, false)) {
      try (JsonParser json = FACTORY.createParser(head.open(source))) {
        json.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
        try {
          for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            if (checking) {
              json.skipChildren();
            } else if (token == JsonToken.START_OBJECT) {
              readBlock(json);
            } else if (!token.isStructStart() && !token.isStructEnd()) {
              reject(
                  json.currentTokenLocation().getLineNr(), "expected a JSON object for each block");
            }
          }
        } catch (JsonProcessingException e) {
          String cause =
              String.valueOf(e.getOriginalMessage())
                  .replaceFirst("(?s)(: enable `| \\(start marker|\\R).*", "");
          throw InputException.at(
              source.name(), json.currentLocation().getLineNr(), "not valid JSON: " + cause);
        }
      } catch (IOException e) {
        throw InputException.unreadable(source.name(), e);
      }
    }
    if (!used && firstRejection != null) {
      throw new InputException("no block could be used; the first is " + firstRejection.describe());
    }
  }

  private void readBlock(JsonParser json) throws IOException {
    int line = json.currentTokenLocation().getLineNr();
    fields.clear();
    values.elementsCount = 0;
    fault = null;
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_ARRAY && (key.equals("values") || key.equals("samples"))) {
        readValues(json);
      } else if (KEYS.contains(key) && token.isScalarValue() && token != JsonToken.VALUE_NULL) {
        fields.put(key, json.getText());
      } else {
        json.skipChildren();
      }
    }
    if (line <= source.linesDelivered()) {
      used = true;
      return;
    }
    List<SampleBlock> blocks = List.of();
    try {
      blocks = block().unbroken();
      used = true;
    } catch (IllegalArgumentException e) {
      reject(line, String.valueOf(e.getMessage()));
    }
    blocks.forEach(sink::block);
  }

  private void readValues(JsonParser json) throws IOException {
    for (JsonToken token = json.nextToken();
        token != JsonToken.END_ARRAY;
        token = json.nextToken()) {
      double value = token.isNumeric() ? json.getDoubleValue() : Double.NaN;
      if (token.isStructStart() || token.isBoolean()) {
        json.skipChildren();
        fault = "'values' must hold numbers, with null for a missing one";
      } else if (token == JsonToken.VALUE_STRING) {
        value = DecimalMark.POINT.parse(json.getText());
      }
      if (values.size() == MOST_VALUES) {
        throw InputException.at(
            source.name(),
            json.currentLocation().getLineNr(),
            "a block holds more samples than the limit of " + MOST_VALUES);
      }
      values.add(Math.abs(value) <= SampleBlock.LARGEST_VALUE ? value : Double.NaN);
    }
  }

  private SampleBlock block() {
    Require.that(fault == null, String.valueOf(fault));
    Sensor sensor = sensor();
    Require.that(!values.isEmpty(), "the block needs 'values', a list of samples");
    double rateHz = DecimalMark.POINT.parse(required("rate_hz"));
    Require.between("rate_hz", rateHz, 1e-5, 100_000);
    Optional<String> conflict = SampleUnit.conflict(sensor, fields.getOrDefault("unit", ""));
    Require.that(conflict.isEmpty(), conflict.orElse(""));
    String text = required("start");
    ZoneId zone = sensor.logging().timezone();
    Instant start = IsoTimes.parse(text, Objects.requireNonNullElse(zone, ZoneOffset.UTC));
    Require.that(
        zone != null || start.equals(IsoTimes.parse(text, ZoneOffset.MAX)),
        "'start' has no offset; add one, or set 'timezone:' in the bridge file");
    double lastUs = (start.getEpochSecond() + (values.size() - 1) / rateHz) * 1e6;
    String late = options.fault(start.getEpochSecond() < 0 ? -1 : (long) lastUs);
    Require.that(late == null, String.valueOf(late));
    return SampleBlock.atRate(sensor.id(), start, rateHz, values.toArray());
  }

  private Sensor sensor() {
    String id = fields.get("sensor");
    if (id == null) {
      Require.that(
          options.sensors().size() == 1,
          "the block needs its 'sensor', one of " + options.sensorNames());
      return options.sensors().get(0);
    }
    return options.sensors().stream()
        .filter(sensor -> sensor.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the block is for sensor '"
                        + SampleRows.shortened(id)
                        + "'; expected "
                        + options.sensorNames()));
  }

  private String required(String key) {
    String value = fields.get(key);
    if (value == null) {
      throw new IllegalArgumentException("the block needs '" + key + "'");
    }
    return value;
  }

  private void reject(int line, String message) {
    Rejection rejection =
        new Rejection(source.name(), line, "block", message, new TreeMap<>(fields).toString());
    firstRejection = firstRejection == null ? rejection : firstRejection;
    sink.rejected(options.sensors().get(0).id(), rejection);
  }
}
