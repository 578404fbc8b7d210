package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.sensors.SampleBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Marks the blocks of one source as belonging together. Until the source has given a sample it
 * passes nothing on, so that one with no usable row gets one message and not one for each row.
 */
final class OneDelivery implements SampleSink {
  private static final int MOST_HELD = 20;

  /** Stops a reading that has left out rejected rows, once the source has proved usable. */
  private static final class ReadAgain extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final long delivery =
      ThreadLocalRandom.current().nextLong(1, SampleBlock.Origin.DELIVERIES);
  private final SampleSink receiver;
  private final List<Runnable> held = new ArrayList<>();
  private @Nullable Rejection firstRejection;
  private boolean open;

  private OneDelivery(SampleSink receiver, boolean open) {
    this.receiver = receiver;
    this.open = open;
  }

  static void read(Source source, SampleSink receiver, Consumer<SampleSink> reader) {
    OneDelivery sink = new OneDelivery(receiver, source.linesDelivered() > 0);
    try {
      reader.accept(sink);
      if (!sink.open && sink.firstRejection != null) {
        throw new InputException(
            "no row could be used; the first is " + sink.firstRejection.describe());
      }
      sink.release();
    } catch (ReadAgain e) {
      reader.accept(new OneDelivery(receiver, true));
    }
  }

  @Override
  public void block(SampleBlock block) {
    if (!open && IntStream.range(0, block.size()).anyMatch(i -> !Double.isNaN(block.value(i)))) {
      release();
    }
    pass(() -> receiver.block(block.from(new SampleBlock.Origin(delivery, block.origin().pass()))));
  }

  @Override
  public void rejected(String sensor, Rejection rejection) {
    firstRejection = firstRejection == null ? rejection : firstRejection;
    pass(() -> receiver.rejected(sensor, rejection));
  }

  @Override
  public void countedFromGivenStart() {
    receiver.countedFromGivenStart();
  }

  @Override
  public void understood(SampleLayout layout) {
    receiver.understood(layout);
  }

  private void pass(Runnable call) {
    if (open) {
      call.run();
    } else if (held.size() < MOST_HELD) {
      held.add(call);
    }
  }

  private void release() {
    if (held.size() == MOST_HELD) {
      throw new ReadAgain();
    }
    open = true;
    held.forEach(Runnable::run);
    held.clear();
  }
}
