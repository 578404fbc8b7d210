package io.spanwatch.ingest.samples.tdms;

/**
 * When a channel's values were taken. NaN stands for what the file does not state.
 *
 * @param startUs microseconds since 1970; a clock that was not set gives 1904
 */
public record Waveform(double startUs, double offsetS, double incrementS) {
  static final Waveform NONE = new Waveform(Double.NaN, 0, Double.NaN);

  Waveform with(String property, Object value) {
    if (!(value instanceof Double number)) {
      return this;
    }
    return switch (property) {
      case "wf_start_time" -> new Waveform(number, offsetS, incrementS);
      case "wf_start_offset" -> new Waveform(startUs, number, incrementS);
      case "wf_increment" -> new Waveform(startUs, offsetS, number);
      default -> this;
    };
  }
}
