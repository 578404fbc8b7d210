package io.spanwatch.ingest.samples.tdms;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One channel, with what the whole file says of it. */
public final class TdmsChannel {
  private final String path;
  private final String group;
  private final String name;
  private final Map<String, Object> properties;
  private long count;
  private @Nullable RawIndex index;
  private String unsupported = "";
  private @Nullable DoubleUnaryOperator scaling;

  TdmsChannel(String path, String group, String name, Map<String, Object> properties) {
    this.path = path;
    this.group = group;
    this.name = name;
    this.properties = properties;
  }

  void add(RawIndex values, long amount) {
    if (index != null && index.type() != values.type()) {
      refuse("values whose type changes");
    }
    index = values;
    count += amount;
    refuse(values.unsupported());
  }

  void refuse(String what) {
    unsupported = unsupported.isEmpty() ? what : unsupported;
  }

  /** Takes the properties that hold its scales, which may be its group's or the file's. */
  void scaleBy(Map<String, Object> scales) {
    try {
      scaling = Scaling.of(scales, isDaqmx());
    } catch (IllegalArgumentException e) {
      refuse(String.valueOf(e.getMessage()));
    }
  }

  String path() {
    return path;
  }

  public String group() {
    return group;
  }

  public String name() {
    return name;
  }

  public long count() {
    return count;
  }

  public boolean holdsTimestamps() {
    return index != null && index.type() == TdmsType.TIMESTAMP;
  }

  /** What it has that cannot be read, if it has any such thing. */
  public Optional<String> unsupported() {
    return Optional.of(unsupported).filter(what -> !what.isEmpty());
  }

  /** Of its scaled values. It is empty where the file states none. */
  public String unit() {
    return isDaqmx() && scaling == null ? "counts" : text("unit_string");
  }

  /** The unit of its waveform's axis. It is empty where the file states none. */
  public String axisUnit() {
    return text("wf_xunit_string");
  }

  /** As the file first states it. */
  public Waveform waveform() {
    Waveform waveform = Waveform.NONE;
    for (Map.Entry<String, Object> property : properties.entrySet()) {
      waveform = waveform.with(property.getKey(), property.getValue());
    }
    return waveform;
  }

  DoubleUnaryOperator scaling() {
    return scaling == null ? DoubleUnaryOperator.identity() : scaling;
  }

  private boolean isDaqmx() {
    return index != null && index.daqmx() != null;
  }

  private String text(String property) {
    return properties.get(property) instanceof String text ? text.strip() : "";
  }
}
