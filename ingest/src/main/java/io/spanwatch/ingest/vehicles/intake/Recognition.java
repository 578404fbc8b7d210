package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.sites.VehicleFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a source turned out to be. Null stands for a matter that does not arise in it.
 *
 * @param encoding a character set's name, or {@code xlsx}
 * @param notes what was skipped or assumed
 */
public record Recognition(
    String source,
    VehicleFormat format,
    String encoding,
    @Nullable String delimiter,
    @Nullable String decimalMark,
    @Nullable String dateOrder,
    List<Column> columns,
    List<String> ignoredColumns,
    List<String> notes,
    long vehicles,
    long hourNotes,
    long rejected) {
  /** A column, a key or a range of positions, and the field that it was read as. */
  public record Column(String name, Field field, @Nullable Unit unit) {}
}
