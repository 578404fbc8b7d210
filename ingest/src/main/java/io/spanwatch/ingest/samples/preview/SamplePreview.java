package io.spanwatch.ingest.samples.preview;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.samples.SampleOptions;
import io.spanwatch.ingest.samples.SampleReader;
import io.spanwatch.ingest.samples.UnknownStart;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Heading;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a source of samples holds.
 *
 * @param notes what was assumed or left out
 * @param rejected the rows and values that could not be used
 */
public record SamplePreview(
    String source,
    String format,
    List<Channel> channels,
    List<String> ignoredColumns,
    List<String> notes,
    long rejected,
    List<Rejection> firstRejects) {
  private static final int MOST_CHANNELS = 100;
  private static final Instant ANY_START = Instant.parse("2000-01-01T00:00:00Z");

  /**
   * One column. Its values are in the file's own unit, and null stands for what is not known.
   *
   * @param sensor the one that takes it
   * @param unit as the file states it
   * @param declaredUnit the sensor's
   * @param time where its times come from, in words
   * @param rateHz the usual one
   * @param stressRangeMpa from a gauge's lowest sample to its highest
   * @param plot all of the samples, in up to 400 stretches
   */
  public record Channel(
      String column,
      @Nullable String sensor,
      @Nullable String unit,
      @Nullable String declaredUnit,
      String time,
      long samples,
      long missing,
      @Nullable Double rateHz,
      @Nullable Instant from,
      @Nullable Instant to,
      double durationS,
      @Nullable Double min,
      @Nullable Double mean,
      @Nullable Double max,
      @Nullable Double stressRangeMpa,
      List<Stretch> plot) {}

  /** The extremes of the samples from this many seconds after the channel's first. */
  public record Stretch(double afterS, double min, double max) {}

  /** Reads the source as these sensors would, and stores nothing. */
  public static SamplePreview of(Source source, SampleOptions options) {
    return read(source, options, true, true, List.of());
  }

  /** Reads every column, for a source that no sensor is declared for. */
  public static SamplePreview ofEveryColumn(
      Source source, ZoneId zone, @Nullable Instant start, Instant now) {
    List<String> names = SampleReader.channelsIn(source);
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(Heading::plain, Collectors.counting()));
    List<Sensor> sensors =
        names.stream()
            .filter(name -> uses.getOrDefault(Heading.plain(name), 0L) == 1)
            .limit(MOST_CHANNELS)
            .map(name -> standIn(name, zone))
            .toList();
    if (sensors.isEmpty()) {
      throw new InputException(
          source.name() + ": no column of samples with a name of its own was found");
    }
    List<String> notes =
        new ArrayList<>(
            List.of(
                "No bridge file was given, so no unit was checked, and times with no offset are in "
                    + zone.getId()
                    + "."));
    try {
      return read(source, new SampleOptions(sensors, false, start, now), false, true, notes);
    } catch (UnknownStart e) {
      notes.add("The file states no start. It needs --start, or 'start:' on the sensor.");
      return read(source, new SampleOptions(sensors, false, ANY_START, now), false, false, notes);
    }
  }

  private static SamplePreview read(
      Source source, SampleOptions options, boolean declared, boolean dated, List<String> notes) {
    SampleSurvey survey = new SampleSurvey(options, declared, dated, notes);
    SampleReader.read(source, options, survey);
    return survey.preview(source.name());
  }

  private static Sensor standIn(String name, ZoneId zone) {
    double none = Double.POSITIVE_INFINITY;
    return new Sensor(
        name,
        Sensor.Kind.OTHER,
        "",
        new Sensor.Logging(name, zone, null, null, null, List.of(), Sensor.Mapping.NONE),
        new Sensor.Limits(-none, none, none, none, none, 0, -none, none),
        null,
        Sensor.Review.NONE);
  }
}
