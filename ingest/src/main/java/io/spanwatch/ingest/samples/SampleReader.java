package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.text.JsonInput;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.util.List;

/** Reads samples in any supported format, which it recognises from the content. */
public final class SampleReader {
  private SampleReader() {}

  /** Whether a plain source is a TOA5 file, JSON blocks, or a table with a sensor's column. */
  public static boolean recognises(Source source, List<Sensor> sensors) {
    if (sensors.isEmpty()) {
      return false;
    }
    if (!Sources.isZip(source)) {
      TextHead head = TextHead.of(source, Notation.DETECTED);
      if (JsonInput.looksLikeJson(head)) {
        return JsonSamples.recognises(head);
      } else if (head.lines().get(0).matches("\"?TOA5\\b.*")) {
        return true;
      }
    }
    return SampleTable.find(source, new SampleOptions(sensors, false, null, Instant.EPOCH))
        .isPresent();
  }

  /**
   * Streams a plain source into the sink. It drops no repeats.
   *
   * @throws InputException for a fault of the whole source
   */
  public static void read(Source source, SampleOptions options, SampleSink receiver) {
    SampleSink sink = new OneDelivery(receiver);
    TextHead head = Sources.isZip(source) ? null : TextHead.of(source, Notation.DETECTED);
    if (head != null && JsonInput.looksLikeJson(head)) {
      new JsonSamples(source, options, sink).read(head);
      return;
    }
    SampleTable.find(source, options)
        .orElseThrow(
            () -> new InputException(source.name() + ": " + expectedColumns(options.sensors())))
        .read(sink);
  }

  /** What a file lacks that is not recognised. */
  public static String expectedColumns(List<Sensor> sensors) {
    return "no header names a sensor's column; expected the time first, and then "
        + Words.some(
            sensors.stream().map(sensor -> "'" + sensor.logging().column() + "'").toList());
  }
}
