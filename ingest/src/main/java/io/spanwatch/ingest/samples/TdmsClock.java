package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.samples.tdms.TdmsChannel;
import io.spanwatch.ingest.samples.tdms.TdmsValues;
import io.spanwatch.ingest.samples.tdms.Waveform;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.sensors.SampleBlock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a TDMS channel's values their times, from its waveform or from a channel of times. */
final class TdmsClock implements AutoCloseable {
  private final TdmsChannel channel;
  private final @Nullable TdmsChannel timeChannel;
  private final @Nullable TdmsValues times;
  private final FileSettings settings;
  private @Nullable Waveform waveform;
  private @Nullable CountedTime counted;
  private long taken;

  TdmsClock(
      Source source,
      TdmsChannel channel,
      @Nullable TdmsChannel timeChannel,
      FileSettings settings) {
    this.channel = channel;
    this.timeChannel = timeChannel;
    this.settings = settings;
    times = timeChannel == null ? null : new TdmsValues(source, timeChannel);
  }

  /** The next value's time in microseconds since 1970, or {@link SampleRows#NO_TIME}. */
  long next(Waveform stated) {
    if (times != null && timeChannel != null) {
      double count = times.next() ? times.value() : Double.NaN;
      if (counted == null && !Double.isNaN(count)) {
        counted =
            timeChannel.holdsTimestamps()
                ? new CountedTime(0, 1, "date and time")
                : CountedTime.ofLabview(count, unitOf(timeChannel, count), () -> startUs(stated));
      }
      return counted == null ? SampleRows.NO_TIME : counted.timeUs(count);
    }
    if (counted == null || !stated.equals(waveform)) {
      double unitUs = axisUnit().microseconds();
      boolean goesOn =
          waveform != null
              && Double.compare(stated.startUs(), waveform.startUs()) == 0
              && stated.offsetS() == waveform.offsetS();
      double offsetUs =
          Math.abs(stated.offsetS() * unitUs) < 1e17 ? stated.offsetS() * unitUs : -1e17;
      long originUs =
          goesOn && counted != null
              ? counted.timeUs((double) taken)
              : startUs(stated) + Math.round(offsetUs);
      double stepUs = stepUs(stated.incrementS() * unitUs);
      counted = new CountedTime(originUs, stepUs, CountedTime.every(stepUs));
      waveform = stated;
      taken = 0;
    }
    return counted.timeUs((double) taken++);
  }

  String description() {
    String what = counted == null ? "none" : counted.description();
    return timeChannel == null ? what : RowTimes.quoted(timeChannel.name()) + ": " + what;
  }

  /** LabVIEW writes a step of 1 s where it knows none, so a given rate outranks that. */
  private double stepUs(double statedUs) {
    boolean stated = statedUs >= 1 && statedUs < 1e12;
    return settings
        .stepUs()
        .filter(given -> !stated || statedUs == 1e6)
        .or(() -> Optional.of(statedUs).filter(unused -> stated))
        .orElseThrow(
            () ->
                settings.error(
                    "the channel "
                        + RowTimes.quoted(channel.name())
                        + " has no usable wf_increment and no channel of times; set 'rate_hz:' or 'time_column:' "
                        + FileSettings.WHERE));
  }

  private long startUs(Waveform stated) {
    return settings.startUs(
        stated.startUs() > 0 && stated.startUs() < 1e17
            ? SampleBlock.instantOf(Math.round(stated.startUs()))
            : null);
  }

  private CountUnit axisUnit() {
    String unit = channel.axisUnit();
    return TimeName.isNoUnit(unit)
        ? CountUnit.SECONDS
        : CountUnit.named(unit)
            .orElseThrow(
                () ->
                    settings.error(
                        "the axis of the channel "
                            + RowTimes.quoted(channel.name())
                            + " is in "
                            + RowTimes.quoted(unit)
                            + ", which is no time"));
  }

  private CountUnit unitOf(TdmsChannel time, double first) {
    TimeName name = TimeName.of(time.name());
    boolean seconds =
        (name.meansSeconds() && time.unit().isEmpty())
            || CountedTime.isUnix(first, CountUnit.SECONDS);
    return CountUnit.named(time.unit())
        .or(name::countUnit)
        .or(settings::timeUnit)
        .or(() -> Optional.of(CountUnit.SECONDS).filter(unused -> seconds))
        .orElseThrow(
            () ->
                settings.error(
                    "the times in "
                        + RowTimes.quoted(time.name())
                        + " have no known unit; set 'time_unit:' "
                        + FileSettings.WHERE));
  }

  @Override
  public void close() {
    if (times != null) {
      times.close();
    }
  }
}
