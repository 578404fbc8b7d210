package io.spanwatch.ingest.samples.preview;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.samples.SampleLayout;
import io.spanwatch.ingest.samples.SampleOptions;
import io.spanwatch.ingest.samples.SampleSink;
import io.spanwatch.sensors.SampleBlock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gathers a preview from what a reader finds. */
final class SampleSurvey implements SampleSink {
  private static final int REJECTS_SHOWN = 10;

  private final SampleOptions options;
  private final boolean declared;
  private final boolean dated;
  private final List<String> notes;
  private final Map<String, ChannelSurvey> bySensor = new HashMap<>();
  private final Map<String, SampleLayout.Channel> channels = new LinkedHashMap<>();
  private final List<Rejection> firstRejects = new ArrayList<>();
  private List<String> unread = List.of();
  private String format = "";
  private boolean fromGivenStart;
  private boolean fellBack;
  private long rejected;

  /**
   * The sensors are stand-ins unless {@code declared}, and so is the start unless {@code dated}.
   */
  SampleSurvey(SampleOptions options, boolean declared, boolean dated, List<String> notes) {
    this.options = options;
    this.declared = declared;
    this.dated = dated;
    this.notes = new ArrayList<>(notes);
    options.sensors().forEach(sensor -> bySensor.put(sensor.id(), new ChannelSurvey(sensor)));
  }

  @Override
  public void block(SampleBlock block) {
    Objects.requireNonNull(bySensor.get(block.sensor())).add(block);
    fellBack |= block.origin().pass() > 0;
  }

  @Override
  public void rejected(String sensor, Rejection rejection) {
    if (rejected++ < REJECTS_SHOWN) {
      firstRejects.add(rejection);
    }
  }

  @Override
  public void countedFromGivenStart() {
    fromGivenStart = true;
  }

  @Override
  public void understood(SampleLayout layout) {
    format = layout.format();
    unread = layout.unread();
    layout.channels().forEach(channel -> channels.putIfAbsent(channel.sensor(), channel));
  }

  SamplePreview preview(String source) {
    if (fromGivenStart && dated) {
      notes.add("The file states no start, so its times count from the one that was given.");
    } else if (options.start() != null && dated) {
      notes.add("The file has its own times, so the start that was given is not used.");
    }
    if (fellBack) {
      notes.add(
          "The clock falls back into time that the file has covered. Samples that are no repeats will count, with a clock-step finding.");
    }
    return new SamplePreview(
        source,
        format,
        channels.values().stream()
            .map(
                channel ->
                    Objects.requireNonNull(bySensor.get(channel.sensor()))
                        .result(channel, declared, dated))
            .toList(),
        unread,
        notes,
        rejected,
        firstRejects);
  }
}
