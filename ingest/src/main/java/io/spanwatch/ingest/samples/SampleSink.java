package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.sensors.SampleBlock;

/** Receives what a reader finds. */
public interface SampleSink {
  void block(SampleBlock block);

  /** A row or a value that could not be used. {@code sensor} is the first that it was meant for. */
  void rejected(String sensor, Rejection rejection);

  /** Says that the times counted from a start that the source itself does not state. */
  default void countedFromGivenStart() {}

  /** Says how the source, or the part of it under one header, was read. */
  default void understood(SampleLayout layout) {}
}
