package io.spanwatch.ingest.samples.tdms;

import io.spanwatch.ingest.sources.Source;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Streams one channel's values, and passes over the others'. */
public final class TdmsValues implements AutoCloseable {
  private final String path;
  private final DoubleUnaryOperator scaling;
  private final Segments segments;
  private Waveform waveform;
  private Chunk.@Nullable Place place;
  private long chunksLeft;
  private long valuesLeft;
  private long position;
  private double value;
  private boolean begun;

  public TdmsValues(Source source, TdmsChannel channel) {
    path = channel.path();
    scaling = channel.scaling();
    waveform = channel.waveform();
    segments = new Segments(source, this::property);
  }

  private void property(String owner, String name, Object stated) {
    if (begun && owner.equals(path)) {
      waveform = waveform.with(name, stated);
    }
  }

  /** Moves to the next value, or returns false at the end. */
  public boolean next() {
    while (place == null || valuesLeft == 0) {
      if (place != null && chunksLeft > 0) {
        long number = segments.chunks() - chunksLeft--;
        valuesLeft = segments.countIn(number, place);
        position = segments.startIn(number, place);
      } else if (segments.next()) {
        place = segments.chunk().places().get(path);
        chunksLeft = segments.chunks();
      } else {
        return false;
      }
    }
    TdmsInput in = segments.input();
    in.skip(position - in.position());
    value = scaling.applyAsDouble(place.index().type().read(in));
    position += place.stride();
    valuesLeft--;
    begun = true;
    return true;
  }

  /** With its scaling applied. A timestamp is in microseconds since 1970. */
  public double value() {
    return value;
  }

  /** The one in force. A recording that was added to the file states its own. */
  public Waveform waveform() {
    return waveform;
  }

  @Override
  public void close() {
    segments.close();
  }
}
