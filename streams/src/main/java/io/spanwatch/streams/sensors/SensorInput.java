package io.spanwatch.streams.sensors;

import io.spanwatch.checks.Ids;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.sensors.SampleBlock;

/** A decoded record of the samples topic. */
public sealed interface SensorInput {
  /**
   * A block of samples, with its serialized form so that it can be stored without encoding it
   * again.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is only passed on, never compared.
  record Samples(SampleBlock block, byte[] encoded) implements SensorInput {}

  /** Counts that are being restored from a backup. */
  record Restored(SensorRecord record) implements SensorInput {}

  static SensorInput decode(String bridge, byte[] value) {
    if (!Ids.isValid(bridge)) {
      throw new FormatException("the record's key is no bridge's id");
    }
    return value.length > 0 && value[0] == SampleCodec.KIND
        ? new Samples(SampleCodec.decode(value), value)
        : new Restored(SensorRecord.decode(value));
  }
}
