package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.sensors.SampleBlock;

/** Receives what a reader finds. */
public interface SampleSink {
  void block(SampleBlock block);

  /** A row or a value that could not be used. {@code sensor} is the first that it was meant for. */
  void rejected(String sensor, Rejection rejection);
}
