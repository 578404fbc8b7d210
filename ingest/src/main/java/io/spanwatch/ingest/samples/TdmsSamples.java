package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.samples.tdms.TdmsChannel;
import io.spanwatch.ingest.samples.tdms.TdmsFile;
import io.spanwatch.ingest.samples.tdms.TdmsValues;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Heading;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the sensors' channels of a TDMS file, one after the other. */
final class TdmsSamples {
  private final Source source;
  private final SampleOptions options;
  private final SampleSink sink;
  private final List<TdmsChannel> channels;
  private final boolean cut;
  private final SampleHeader header;
  private final FileSettings settings;

  TdmsSamples(Source source, SampleOptions options, SampleSink sink) {
    this.source = source;
    this.options = options;
    this.sink = sink;
    TdmsFile file = TdmsFile.of(source);
    channels = file.channels();
    cut = file.cut();
    header = new SampleHeader(names(channels, options.sensors()), options);
    settings = new FileSettings(source.name(), header.sensors(), options, sink);
  }

  /** The channels that could be sensors'. */
  static List<String> channelsIn(Source source) {
    List<TdmsChannel> channels = TdmsFile.of(source).channels();
    List<String> names = names(channels, List.of());
    List<Integer> values =
        IntStream.range(0, names.size())
            .filter(i -> channels.get(i).count() > 0 && !isTime(channels.get(i)))
            .boxed()
            .toList();
    List<Integer> readable =
        values.stream().filter(i -> channels.get(i).unsupported().isEmpty()).toList();
    return (readable.isEmpty() ? values : readable).stream().map(names::get).toList();
  }

  /** A channel goes by GROUP/NAME where a sensor calls it so, or where its name is not unique. */
  private static List<String> names(List<TdmsChannel> channels, List<Sensor> sensors) {
    Set<String> wanted =
        sensors.stream()
            .map(sensor -> Heading.plain(sensor.logging().column()))
            .collect(Collectors.toSet());
    Map<String, Long> uses =
        channels.stream()
            .collect(
                Collectors.groupingBy(
                    channel -> Heading.plain(channel.name()), Collectors.counting()));
    return channels.stream()
        .map(
            channel -> {
              String whole = channel.group() + "/" + channel.name();
              return wanted.contains(Heading.plain(whole))
                      || uses.getOrDefault(Heading.plain(channel.name()), 0L) > 1
                  ? whole
                  : channel.name();
            })
        .toList();
  }

  void read() {
    for (Sensor sensor : options.sensors()) {
      List<String> alike =
          IntStream.range(0, channels.size())
              .filter(i -> SampleHeader.isCalled(channels.get(i).name(), sensor.logging().column()))
              .mapToObj(header.names()::get)
              .toList();
      if (alike.size() > 1 && !header.sensors().contains(sensor)) {
        throw settings.error(
            "several groups have the channel of "
                + sensor.id()
                + "; set its 'column:' to one of "
                + SampleHeader.listed(alike));
      }
    }
    if (header.columns().isEmpty()) {
      throw settings.error(SampleHeader.noColumn(options.sensors(), header.names()));
    }
    header.checkUnits(channels.stream().map(TdmsChannel::unit).toList());
    header.requireUsable(settings::error);
    // A gauge needs its temperatures first. Each clock is tried before any sample is used.
    List<SampleHeader.Column> columns =
        header.columns().stream()
            .sorted(Comparator.comparing(column -> column.sensor().gauge() != null))
            .toList();
    List<SampleLayout.Channel> understood = new ArrayList<>();
    Set<Integer> times = new HashSet<>();
    for (SampleHeader.Column column : header.columns()) {
      TdmsChannel channel = supported(channels.get(column.cell()));
      timeChannelOf(channel).ifPresent(time -> times.add(channels.indexOf(time)));
      try (TdmsValues values = new TdmsValues(source, channel);
          TdmsClock clock = clockOf(channel)) {
        if (values.next()) {
          clock.next(values.waveform());
        }
        understood.add(header.channel(column, clock.description()));
      }
    }
    sink.understood(new SampleLayout("tdms", understood, header.unread(times)));
    columns.forEach(this::read);
    if (cut) {
      SampleHeader.Column first = columns.get(0);
      reject(
          first,
          channels.get(first.cell()).count() + 1,
          "malformed",
          "the file was not closed, or is cut short; the samples before that count");
    }
  }

  private void read(SampleHeader.Column column) {
    TdmsChannel channel = channels.get(column.cell());
    RowBuffer buffer = new RowBuffer(List.of(column), 1, sink);
    try (TdmsValues values = new TdmsValues(source, channel);
        TdmsClock clock = clockOf(channel)) {
      double[] row = new double[1];
      boolean faulty = false;
      long previousUs = SampleRows.NO_TIME;
      int occurrence = 0;
      for (long number = 1; values.next(); number++) {
        long timeUs = clock.next(values.waveform());
        String fault = timeUs == SampleRows.NO_TIME ? "the time is missing" : options.fault(timeUs);
        if (fault == null) {
          occurrence = timeUs == previousUs ? occurrence + 1 : 0;
          previousUs = timeUs;
          row[0] =
              Math.abs(values.value()) <= SampleBlock.LARGEST_VALUE ? values.value() : Double.NaN;
          buffer.add(timeUs + occurrence, row);
        } else {
          buffer.countRejected();
          if (!faulty) {
            reject(
                column,
                number,
                "time",
                "from sample "
                    + number
                    + " of "
                    + RowTimes.quoted(channel.name())
                    + " on, "
                    + fault);
          }
        }
        faulty = fault != null;
      }
    }
    buffer.flush();
  }

  private TdmsClock clockOf(TdmsChannel channel) {
    return new TdmsClock(
        source, channel, timeChannelOf(channel).map(this::supported).orElse(null), settings);
  }

  /**
   * Timestamps outrank a waveform's step, and so does a count where that step is LabVIEW's default.
   */
  private Optional<TdmsChannel> timeChannelOf(TdmsChannel channel) {
    List<TdmsChannel> others =
        channels.stream()
            .filter(other -> !other.equals(channel))
            .sorted(Comparator.comparing(other -> !other.group().equals(channel.group())))
            .toList();
    Optional<String> mapped = settings.timeColumns().values().stream().findFirst();
    if (mapped.isPresent()) {
      TdmsChannel time =
          others.stream()
              .filter(
                  other ->
                      SampleHeader.isCalled(other.name(), mapped.get())
                          || SampleHeader.isCalled(
                              other.group() + "/" + other.name(), mapped.get()))
              .findFirst()
              .orElseThrow(
                  () ->
                      settings.error(
                          "the 'time_column' "
                              + RowTimes.quoted(mapped.get())
                              + " is missing; the channels are "
                              + SampleHeader.listed(header.names())));
      if (!isAsLong(time, channel)) {
        throw settings.error(
            RowTimes.quoted(time.name())
                + " has "
                + Words.count(time.count(), "time")
                + " for the "
                + Words.count(channel.count(), "sample")
                + " of "
                + RowTimes.quoted(channel.name()));
      }
      return Optional.of(time);
    }
    double stepS = channel.waveform().incrementS();
    return others.stream()
        .filter(other -> other.group().equals(channel.group()) && isAsLong(other, channel))
        .filter(other -> other.holdsTimestamps() || (isTime(other) && !(stepS > 0 && stepS != 1)))
        .min(Comparator.comparing(other -> !other.holdsTimestamps()));
  }

  /** In a file that was cut, one channel may have got further than the other. */
  private boolean isAsLong(TdmsChannel time, TdmsChannel channel) {
    return time.count() == channel.count()
        || (cut && Math.abs(time.count() - channel.count()) * 2 < channel.count());
  }

  private static boolean isTime(TdmsChannel channel) {
    return channel.holdsTimestamps()
        || (TimeName.of(channel.name()).isTime() && channel.unsupported().isEmpty());
  }

  private TdmsChannel supported(TdmsChannel channel) {
    Optional<String> what = channel.unsupported();
    if (what.isPresent()) {
      throw settings.error(
          "the channel "
              + RowTimes.quoted(channel.name())
              + " has "
              + what.get()
              + ", which is not supported; export it scaled, or as text");
    }
    return channel;
  }

  /** The file has no lines, so the sample's number stands for one. */
  private void reject(SampleHeader.Column column, long sample, String reason, String message) {
    sink.rejected(column.sensor().id(), new Rejection(source.name(), sample, reason, message, ""));
  }
}
