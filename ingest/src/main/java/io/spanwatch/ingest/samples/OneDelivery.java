package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.sensors.SampleBlock;
import java.util.concurrent.ThreadLocalRandom;

/** Marks the blocks of one source as belonging together. */
final class OneDelivery implements SampleSink {
  private final long delivery =
      ThreadLocalRandom.current().nextLong(1, SampleBlock.Origin.DELIVERIES);
  private final SampleSink receiver;

  OneDelivery(SampleSink receiver) {
    this.receiver = receiver;
  }

  @Override
  public void block(SampleBlock block) {
    receiver.block(block.from(new SampleBlock.Origin(delivery, block.origin().pass())));
  }

  @Override
  public void rejected(String sensor, Rejection rejection) {
    receiver.rejected(sensor, rejection);
  }

  @Override
  public void countedFromGivenStart() {
    receiver.countedFromGivenStart();
  }
}
