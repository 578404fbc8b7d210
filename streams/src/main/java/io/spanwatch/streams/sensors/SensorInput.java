package io.spanwatch.streams.sensors;

import io.spanwatch.checks.Ids;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.topics.ByteWriter;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.traffic.Withdrawal;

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

  /**
   * Asks for a withdrawal to be made or revoked. It shares the partition of the sensor's samples,
   * so its offset decides which of them were stored before it.
   *
   * @param id by which the {@link SensorWithdrawals.Answer} is found
   * @param dryRun asks only what the withdrawal would remove
   */
  record Request(String id, String sensor, Withdrawal withdrawal, boolean dryRun)
      implements SensorInput {
    private static final char KIND = 'Q';
    private static final int VERSION = 1;

    public Request {
      Require.that(Ids.isValid(sensor), "it names no sensor");
      withdrawal = PeriodsLeftOut.widened(withdrawal);
    }

    public byte[] encode() {
      return new ByteWriter(KIND, VERSION).block(StoredJson.write(this)).toBytes();
    }
  }

  static SensorInput decode(String bridge, byte[] value) {
    if (!Ids.isValid(bridge)) {
      throw new FormatException("the record's key is no bridge's id");
    }
    return switch (value.length == 0 ? 0 : value[0]) {
      case SampleCodec.KIND -> new Samples(SampleCodec.decode(value), value);
      case Request.KIND ->
          SensorCodec.readWhole(
              value,
              Request.KIND,
              Request.VERSION,
              in -> StoredJson.read(in.block(), Request.class));
      default -> new Restored(SensorRecord.decode(value));
    };
  }
}
