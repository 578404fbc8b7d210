package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.text.Row;

/** Rows whose cells have names: a table's under its header, or JSON objects. */
public interface NamedRows extends AutoCloseable {
  boolean next();

  Row row();

  /** The current row's layout. Throws a {@link RowFault} if the row has none. */
  Layout layout();

  /** The current row as it came. */
  String raw();

  /** The source's name, and the sheet's where there is one. */
  String place();

  @Override
  void close();
}
