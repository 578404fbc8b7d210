package io.spanwatch.ingest.vehicles.recorders;

import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A recorder's format with one record on each line and no header. */
interface LineFormat {
  /** Reads a line without its trailing blanks, or throws a {@link RowFault}. */
  void read(byte[] line, int start, int end, Draft into);

  /** The station of the line that was last read, in a format whose files may hold several. */
  default @Nullable String station() {
    return null;
  }

  List<Recognition.Column> columns();

  static LineFormat of(VehicleFormat format) {
    return switch (format) {
      case TMG_PIPE -> new TmgPipeFormat();
      case SIWIM -> new SiwimFormat();
      default -> new FixedWidthFormat(FixedLayout.of(format));
    };
  }
}
