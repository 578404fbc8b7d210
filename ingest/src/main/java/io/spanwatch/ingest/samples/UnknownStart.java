package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.InputException;

/** The times count from a start that nothing states. */
public final class UnknownStart extends InputException {
  private static final long serialVersionUID = 1;

  UnknownStart(String source) {
    super(
        source
            + ": the times are counted, and their start is unknown; give --start (?start= in a post), a line '# start: 2024-05-01T10:00:00Z' above a table's header, or 'start:' "
            + FileSettings.WHERE);
  }
}
