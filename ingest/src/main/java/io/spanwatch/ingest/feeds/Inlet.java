package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import java.io.IOException;

/** Where a feed hands in what it has received. Several threads may call it at once. */
public interface Inlet {
  /**
   * Returns only once Kafka holds everything in the source, apart from its {@link
   * Source#linesDelivered}. The source is no archive.
   *
   * @throws IOException when it should be tried again later
   * @throws InputException when the source can never be read; it has then been logged as a reject
   */
  void deliver(Target target, Source source) throws IOException;
}
