package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.text.JsonInput;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.ingest.text.UnknownColumns;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads samples in any supported format, which it recognises from the content. */
public final class SampleReader {
  private static final Pattern LOGGERS_TABLE = Pattern.compile("\"?(TOA5\\b|HBM_CATMAN).*");

  private SampleReader() {}

  /** Whether a plain source is in a logger's format, or a table with a sensor's column. */
  public static boolean recognises(Source source, List<Sensor> sensors) {
    return !sensors.isEmpty()
        && (isLoggersFormat(source)
            || (headOfJson(source).isEmpty()
                && HeaderSearch.find(source, new SampleOptions(sensors, false, null, Instant.EPOCH))
                    .isPresent()));
  }

  /** Whether a plain source is in a format that holds nothing but samples. */
  public static boolean isLoggersFormat(Source source) {
    return isTdms(source)
        || headOf(source)
            .filter(
                head ->
                    JsonInput.looksLikeJson(head)
                        ? JsonSamples.recognises(head)
                        : LvmFile.recognises(head)
                            || LOGGERS_TABLE.matcher(head.lines().get(0)).matches())
            .isPresent();
  }

  /**
   * The names under which sensors could take samples from a plain source. There are none in a table
   * that has no header, or whose header is more like one of vehicles.
   */
  public static List<String> channelsIn(Source source) {
    if (isTdms(source)) {
      return TdmsSamples.channelsIn(source);
    }
    Optional<TextHead> head = headOf(source);
    if (head.filter(JsonInput::looksLikeJson).isPresent()) {
      return JsonSamples.recognises(head.get()) ? JsonSamples.sensorsIn(head.get()) : List.of();
    } else if (head.filter(LvmFile::recognises).isPresent()) {
      return LvmFile.channelsIn(source, head.get());
    }
    return HeaderSearch.any(source)
        .filter(found -> !SampleHeader.mayListVehicles(found.names()))
        .map(SampleTable::channelsUnder)
        .orElse(List.of());
  }

  /**
   * Streams a plain source into the sink. It drops no repeats.
   *
   * @throws InputException for a fault of the whole source
   */
  public static void read(Source source, SampleOptions options, SampleSink receiver) {
    OneDelivery.read(source, receiver, sink -> readInto(sink, source, options));
  }

  private static void readInto(SampleSink sink, Source source, SampleOptions options) {
    if (isTdms(source)) {
      new TdmsSamples(source, options, sink).read();
      return;
    }
    Optional<TextHead> head = headOf(source);
    if (head.filter(JsonInput::looksLikeJson).isPresent()) {
      new JsonSamples(source, options, sink).read(head.get());
    } else if (head.filter(LvmFile::recognises).isPresent()) {
      new LvmFile(source, options, sink).read(head.get());
    } else {
      new SampleTable(
              source,
              options,
              HeaderSearch.find(source, options)
                  .orElseThrow(
                      () ->
                          new InputException(
                              source.name() + ": " + whatIsLacking(source, options.sensors()))),
              sink)
          .read();
    }
  }

  /** Of a file that gave no vehicles: that fault, unless it is more like a table of samples. */
  public static InputException likeliestFault(
      Source source, List<Sensor> sensors, InputException ofVehicles) {
    if (!isLikeSamples(source, ofVehicles)) {
      return ofVehicles;
    }
    return new InputException(
        source.name()
            + ": "
            + (sensors.isEmpty()
                ? "it seems to hold samples, and the bridge file has no 'sensors'"
                : whatIsLacking(source, sensors)),
        ofVehicles);
  }

  /** Whether a source that was refused as vehicles for this cause has columns of samples. */
  public static boolean isLikeSamples(Source source, InputException ofVehicles) {
    return ofVehicles instanceof UnknownColumns
        && (isLoggersFormat(source) || !channelsIn(source).isEmpty());
  }

  /** Why a table gives none of these sensors any samples. */
  private static String whatIsLacking(Source source, List<Sensor> sensors) {
    return HeaderSearch.any(source)
        .map(found -> SampleHeader.noColumn(sensors, found.names()))
        .orElse(
            "no header names a sensor's column; if it has none, give its columns' names in 'header:' "
                + FileSettings.WHERE);
  }

  private static boolean isTdms(Source source) {
    return Sources.isTdms(Sources.firstBytes(source, 8));
  }

  private static Optional<TextHead> headOfJson(Source source) {
    return headOf(source).filter(JsonInput::looksLikeJson);
  }

  /** Empty for a workbook. */
  private static Optional<TextHead> headOf(Source source) {
    return Sources.isZip(source)
        ? Optional.empty()
        : Optional.of(TextHead.of(source, Notation.DETECTED));
  }
}
