package io.spanwatch.ingest.samples.tdms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Where each channel's values stand in a chunk. A segment's data are a row of equal chunks. */
final class Chunk {
  /**
   * The values start at an offset in the chunk, and follow each other at a stride, both in bytes.
   */
  record Place(RawIndex index, long offset, long stride) {}

  private final Map<String, Place> places = new HashMap<>();
  private final boolean inRows;
  private long bytes;

  Chunk(Map<String, RawIndex> channels, boolean interleaved, TdmsInput in) {
    long daqmx = channels.values().stream().filter(index -> index.daqmx() != null).count();
    inRows = daqmx > 0 || (interleaved && channels.size() > 1);
    if (daqmx > 0 && daqmx < channels.size()) {
      throw in.unsupported("DAQmx data and other data in one segment");
    } else if (daqmx > 0) {
      layOutBuffers(channels, in);
    } else {
      layOut(channels, in);
    }
  }

  long bytes() {
    return bytes;
  }

  /** Whether the channels' values alternate. If not, each channel's stand together. */
  boolean isInRows() {
    return inRows;
  }

  Map<String, Place> places() {
    return places;
  }

  private void layOut(Map<String, RawIndex> channels, TdmsInput in) {
    long width = channels.values().stream().mapToLong(index -> index.type().bytes).sum();
    long offset = 0;
    for (Map.Entry<String, RawIndex> channel : channels.entrySet()) {
      RawIndex index = channel.getValue();
      int size = index.type().bytes;
      places.put(channel.getKey(), new Place(index, offset, inRows ? width : size));
      offset += inRows ? size : index.bytes();
      bytes += index.bytes();
    }
    if (inRows
        && channels.values().stream()
            .anyMatch(index -> index.type().bytes == 0 || index.count() * width != bytes)) {
      throw in.unsupported("interleaved channels of unequal length, or of text");
    }
  }

  private void layOutBuffers(Map<String, RawIndex> channels, TdmsInput in) {
    List<Long> widths =
        Objects.requireNonNull(channels.values().iterator().next().daqmx()).widths();
    for (int buffer = 0; buffer < widths.size(); buffer++) {
      long rows = 0;
      for (Map.Entry<String, RawIndex> channel : channels.entrySet()) {
        RawIndex index = channel.getValue();
        RawIndex.Daqmx own = Objects.requireNonNull(index.daqmx());
        if (!own.widths().equals(widths)) {
          throw in.damaged("its channels disagree on the DAQmx buffers");
        }
        if (own.buffer() == buffer) {
          places.put(channel.getKey(), new Place(index, bytes + own.offset(), widths.get(buffer)));
          rows = Math.max(rows, index.count());
        }
      }
      bytes += rows * widths.get(buffer);
    }
  }
}
