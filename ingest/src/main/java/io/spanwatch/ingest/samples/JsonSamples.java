package io.spanwatch.ingest.samples;

import com.carrotsearch.hppc.DoubleArrayList;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.JsonInput;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.sensors.SampleBlock;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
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

  private static final Pattern SENSOR = Pattern.compile("\"sensor\"\\s*:\\s*\"([^\"]{1,200})\"");

  private final Source source;
  private final SampleOptions options;
  private final SampleSink sink;
  private final Map<String, String> fields = new HashMap<>();
  private final DoubleArrayList values = new DoubleArrayList();
  private final Map<String, SampleLayout.Channel> channels = new LinkedHashMap<>();
  private @Nullable String fault;
  private @Nullable Rejection firstRejection;
  private boolean used;

  JsonSamples(Source source, SampleOptions options, SampleSink sink) {
    this.source = source;
    this.options = options;
    this.sink = sink;
  }

  static boolean recognises(TextHead head) {
    return head.lines().stream().anyMatch(line -> KEY.matcher(line).find());
  }

  /** The sensors that the first blocks name. Blocks that name none are one sensor's. */
  static List<String> sensorsIn(TextHead head) {
    List<String> named =
        head.lines().stream()
            .flatMap(line -> SENSOR.matcher(line).results())
            .map(key -> key.group(1))
            .distinct()
            .toList();
    return named.isEmpty() ? List.of("values") : named;
  }

  /** The syntax is checked first, so that a broken document is refused before any block is used. */
  void read(TextHead head) {
    try (JsonInput input = JsonInput.ofBlocks(source, head)) {
      for (boolean more = true; more; ) {
        try {
          more = input.nextPart();
          if (more) {
            readPart(input);
          }
        } catch (IOException e) {
          String cause = input.faultOfLine(e);
          reject(input.line(), "malformed", cause, input.lineText().orElse(""));
        }
      }
    }
    if (!used && source.linesDelivered() == 0) {
      throw new InputException(
          firstRejection == null
              ? source.name() + ": the JSON holds no block of samples"
              : "no block could be used; the first is " + firstRejection.describe());
    }
    sink.understood(new SampleLayout("json", List.copyOf(channels.values()), List.of()));
  }

  private void readPart(JsonInput input) throws IOException {
    JsonParser json = input.parser();
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (token == JsonToken.START_OBJECT) {
        readBlock(json, input.line());
      } else if (!token.isStructStart() && !token.isStructEnd()) {

        reject(input.line(), "block", "expected a JSON object for each block", json.getText());
        // The rest of such a line would only be rejected again.
        if (input.lineText().isPresent()) {
          return;
        }
      }
    }
  }

  private void readBlock(JsonParser json, long line) throws IOException {
    fields.clear();
    values.elementsCount = 0;
    fault = null;
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_ARRAY && (key.equals("values") || key.equals("samples"))) {
        readValues(json, line);
      } else if (KEYS.contains(key) && token.isScalarValue() && token != JsonToken.VALUE_NULL) {
        fields.put(key, json.getText());
      } else {
        json.skipChildren();
      }
    }
    if (line <= source.linesDelivered()) {
      return;
    }
    List<SampleBlock> blocks = List.of();
    try {
      blocks = block().unbroken();
      used = true;
    } catch (IllegalArgumentException e) {
      reject(line, "block", String.valueOf(e.getMessage()), new TreeMap<>(fields).toString());
    }
    blocks.forEach(sink::block);
  }

  private void readValues(JsonParser json, long line) throws IOException {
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
            source.name(), line, "a block holds more samples than the limit of " + MOST_VALUES);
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
    channels.putIfAbsent(
        sensor.id(),
        new SampleLayout.Channel(
            sensor.id(),
            "values",
            fields.getOrDefault("unit", ""),
            "each block's 'start' and 'rate_hz'"));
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
                    "the block is for sensor "
                        + RowTimes.quoted(id)
                        + "; expected "
                        + options.sensorNames()));
  }

  private String required(String key) {
    String value = fields.get(key);
    if (value == null) {
      throw new IllegalArgumentException("the block needs '" + key + "'");
    }
    return value;
  }

  private void reject(long line, String reason, String message, String row) {
    if (line <= source.linesDelivered()) {
      return;
    }
    Rejection rejection = new Rejection(source.name(), line, reason, message, row);
    firstRejection = firstRejection == null ? rejection : firstRejection;
    sink.rejected(options.sensors().get(0).id(), rejection);
  }
}
