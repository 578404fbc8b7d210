package io.spanwatch.ingest.vehicles.preview;

import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.quality.DataQuality;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A preview as a summary for a terminal. */
public final class PreviewText {
  private static final int LONGEST_BAR = 40;

  private final StringBuilder text = new StringBuilder();

  private PreviewText() {}

  public static String of(FilePreview preview) {
    PreviewText summary = new PreviewText();
    summary.recognised(preview);
    summary.traffic(preview);
    summary.rejects(preview);
    DataQuality quality = preview.dataQuality();
    summary.line("\nData quality: %s", quality.status());
    quality
        .findings()
        .forEach(finding -> summary.line("  %s: %s", finding.kind(), finding.message()));
    quality.remarks().forEach(remark -> summary.line("  %s", remark));
    // A file's own text must not steer the terminal.
    return summary.text.toString().replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  private void recognised(FilePreview preview) {
    Recognition file = preview.recognised();
    line("%s", file.source());
    List<String> notation = new ArrayList<>(List.of(file.format().toString(), file.encoding()));
    Optional.ofNullable(file.delimiter())
        .ifPresent(mark -> notation.add(mark.equals("\t") ? "tabs" : "delimiter '" + mark + "'"));
    Optional.ofNullable(file.decimalMark()).ifPresent(mark -> notation.add("decimal " + mark));
    Optional.ofNullable(file.dateOrder()).ifPresent(notation::add);
    line("  Format     %s", String.join(", ", notation));
    line("  Vehicles   %,d accepted, %,d rejected", file.vehicles(), file.rejected());
    if (preview.from() != null) {
      line("  Period     %s to %s", preview.from(), preview.to());
    }
    if (file.hourNotes() > 0) {
      line(
          "  Hours      %,d marked missing, %,d marked as without trucks",
          preview.missingHours(), preview.noTruckHours());
    }
    file.notes().forEach(note -> line("  Note       %s", note));
    line("\nColumns");
    Map<String, List<String>> byMeaning = new LinkedHashMap<>();
    for (Recognition.Column column : file.columns()) {
      String meaning = column.field() + (column.unit() == null ? "" : " in " + column.unit());
      byMeaning.computeIfAbsent(meaning, key -> new ArrayList<>()).add(column.name());
    }
    byMeaning.forEach(
        (meaning, names) ->
            line(
                "  %-24s %s",
                meaning,
                names.size() > 3
                    ? names.get(0) + " ... " + names.get(names.size() - 1)
                    : String.join(", ", names)));
    if (!file.ignoredColumns().isEmpty()) {
      line("  %-24s %s", "not read", String.join(", ", file.ignoredColumns()));
    }
  }

  private void traffic(FilePreview preview) {
    if (preview.lanes().isEmpty()) {
      return;
    }
    line(
        "\nLanes\n  %9s %5s %12s %9s %12s",
        "direction", "lane", "vehicles", "mean kN", "heaviest kN");
    for (FilePreview.Lane lane : preview.lanes()) {
      line(
          "  %9s %5d %,12d %9.1f %12.1f%s",
          Objects.toString(lane.direction(), "-"),
          lane.lane(),
          lane.vehicles(),
          lane.meanGrossKn(),
          lane.heaviestGrossKn(),
          lane.site() == null ? "" : "  site " + lane.site());
    }
    line("\nGross weight in kN");
    long most =
        preview.grossWeights().stream().mapToLong(FilePreview.WeightBin::vehicles).max().orElse(1);
    for (FilePreview.WeightBin bin : preview.grossWeights()) {
      if (bin.vehicles() > 0 || bin.toKn() <= 1_000) {
        line(
            "  %4d - %4d %,12d  %s",
            bin.fromKn(),
            bin.toKn(),
            bin.vehicles(),
            "#".repeat((int) Math.ceil((double) LONGEST_BAR * bin.vehicles() / most)));
      }
    }
    line("\nFirst vehicles");
    for (FilePreview.Sample vehicle : preview.firstVehicles()) {
      line(
          "  %s  lane %d  %s kN at %s m",
          vehicle.timestamp(),
          vehicle.lane(),
          joined("%.1f", vehicle.axleLoadsKn()),
          joined("%.2f", vehicle.axleSpacingsM()));
    }
  }

  private void rejects(FilePreview preview) {
    if (!preview.firstRejects().isEmpty()) {
      line(
          "\nRejected: %s",
          preview.rejectedByReason().entrySet().stream()
              .map(entry -> entry.getValue() + " " + entry.getKey())
              .collect(Collectors.joining(", ")));
      preview
          .firstRejects()
          .forEach(reject -> line("  line %d: %s", reject.line(), reject.message()));
    }
  }

  private static String joined(String format, List<Double> values) {
    return values.stream()
        .map(value -> Words.format(format, value))
        .collect(Collectors.joining(" "));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is no dependency.
  private void line(String format, @Nullable Object... values) {
    text.append(String.format(Locale.ROOT, format, values).stripTrailing()).append('\n');
  }
}
