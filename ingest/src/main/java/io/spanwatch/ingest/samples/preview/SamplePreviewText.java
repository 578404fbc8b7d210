package io.spanwatch.ingest.samples.preview;

import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A preview of samples as a summary for a terminal. */
public final class SamplePreviewText {
  private SamplePreviewText() {}

  public static String of(SamplePreview preview) {
    List<String> lines =
        new ArrayList<>(List.of(preview.source(), fact("Format", preview.format() + ", samples")));
    if (!preview.ignoredColumns().isEmpty()) {
      lines.add(fact("Not read", Words.some(preview.ignoredColumns())));
    }
    preview.notes().forEach(note -> lines.add(fact("Note", note)));
    preview.channels().forEach(channel -> describe(channel, lines));
    if (preview.rejected() > 0) {
      lines.addAll(List.of("", "Rejected: " + Numbers.whole((double) preview.rejected())));
      preview
          .firstRejects()
          .forEach(reject -> lines.add("  line " + reject.line() + ": " + reject.message()));
    }
    // A file's own text must not steer the terminal.
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " ") + "\n")
        .collect(Collectors.joining());
  }

  private static void describe(SamplePreview.Channel channel, List<String> lines) {
    lines.addAll(
        List.of(
            "",
            channel.column()
                + (channel.sensor() == null ? "" : ", for sensor " + channel.sensor())));
    lines.add(
        fact(
            "Unit",
            Objects.requireNonNullElse(channel.unit(), "not stated")
                + (channel.declaredUnit() == null
                    ? ""
                    : " in the file; declared as " + channel.declaredUnit())));
    lines.add(fact("Time", channel.time()));
    lines.add(
        fact(
            "Samples",
            Numbers.whole((double) channel.samples())
                + (channel.rateHz() == null ? "" : " at " + number(channel.rateHz()) + " Hz")
                + ", "
                + Numbers.whole((double) channel.missing())
                + " missing"));
    lines.add(
        fact(
            "Period",
            (channel.from() == null ? "" : channel.from() + " to " + channel.to() + ", ")
                + number(channel.durationS())
                + " s"));
    if (channel.samples() > 0) {
      lines.add(
          fact(
              "Range",
              number(channel.min())
                  + " to "
                  + number(channel.max())
                  + ", with a mean of "
                  + number(channel.mean())
                  + (channel.stressRangeMpa() == null
                      ? ""
                      : "; a stress range of " + number(channel.stressRangeMpa()) + " MPa")));
    }
  }

  private static String number(@Nullable Double value) {
    return value == null ? Numbers.NONE : Numbers.compact(value);
  }

  private static String fact(String label, String text) {
    return Words.format("  %-10s %s", label, text);
  }
}
