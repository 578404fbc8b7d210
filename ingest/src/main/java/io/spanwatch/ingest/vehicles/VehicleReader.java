package io.spanwatch.ingest.vehicles;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.text.FoundHeader;
import io.spanwatch.ingest.text.JsonInput;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Tables;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.ingest.vehicles.intake.Intake;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.VehicleSink;
import io.spanwatch.ingest.vehicles.recorders.LineFormatReader;
import io.spanwatch.ingest.vehicles.tables.ColumnNames;
import io.spanwatch.ingest.vehicles.tables.JsonRows;
import io.spanwatch.ingest.vehicles.tables.Layout;
import io.spanwatch.ingest.vehicles.tables.NamedRowsReader;
import io.spanwatch.ingest.vehicles.tables.TableRows;

/** Reads vehicles in any supported format, which it recognises from the content. */
public final class VehicleReader {
  private VehicleReader() {}

  /**
   * Streams a plain source, as {@link Sources} hands it on, into the sink. It applies the reject
   * rules, but no calibration, and drops no repeats.
   *
   * @throws InputException for a fault of the whole source. Only a line beyond a limit, a later
   *     header that cannot be read, or a failing disk can cause it after the first row.
   */
  public static Recognition read(Source source, ReadOptions options, VehicleSink sink) {
    Intake intake = new Intake(source, options, sink);
    TableMapping mapping = intake.settings().table();
    Notation notation = mapping.notation();
    VehicleFormat format = options.format() != null ? options.format() : intake.settings().format();
    if (Sources.isZip(source)) {
      if (format != null && format != VehicleFormat.TABLE) {
        throw new InputException(source.name() + ": a workbook, not the format " + format);
      }
      return new NamedRowsReader(
              () ->
                  new TableRows(
                      source.name(), Tables.open(source, notation), mapping, intake::note),
              intake)
          .read(VehicleFormat.TABLE, "xlsx", notation);
    }
    TextHead head = TextHead.of(source, notation);
    format = format != null ? format : recognise(head);
    String encoding = head.encoding().name();
    if (format == VehicleFormat.JSON) {
      JsonInput.checkSyntax(source, head);
      return new NamedRowsReader(() -> new JsonRows(source, head, mapping), intake)
          .read(format, encoding, notation);
    }
    if (format == VehicleFormat.TABLE) {
      char delimiter = delimiterOf(source, head, mapping);
      return new NamedRowsReader(
              () ->
                  new TableRows(
                      source.name(), Tables.open(source, head, delimiter), mapping, intake::note),
              intake)
          .read(format, encoding, notation.withDelimiter(delimiter));
    }
    return new LineFormatReader(source, head, format).read(intake);
  }

  private static VehicleFormat recognise(TextHead head) {
    return JsonInput.looksLikeJson(head)
        ? VehicleFormat.JSON
        : LineFormatReader.recognise(head).orElse(VehicleFormat.TABLE);
  }

  /** The delimiter with which the first header appears, or else the likeliest. */
  private static char delimiterOf(Source source, TextHead head, TableMapping mapping) {
    Character given = mapping.notation().delimiter();
    if (given != null) {
      return given;
    }
    ColumnNames known = new ColumnNames(mapping);
    return FoundHeader.in(
            source,
            head,
            null,
            row -> Layout.fieldsNamed(row.texts(), known).size() >= TableRows.FIELDS_IN_A_HEADER)
        .map(FoundHeader::delimiter)
        .orElseGet(() -> head.delimiters().get(0));
  }
}
