package io.spanwatch.ingest.samples.tdms;

import io.spanwatch.ingest.sources.Source;
import io.spanwatch.text.Words;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks through a file's segments. Each states only what differs from the one before. */
final class Segments implements AutoCloseable {
  private static final int LEAD_IN_BYTES = 28;
  private static final int TAG = 0x6D534454;
  private static final int HAS_METADATA = 1 << 1;
  private static final int NEW_LIST = 1 << 2;
  private static final int HAS_DATA = 1 << 3;
  private static final int INTERLEAVED = 1 << 5;
  private static final int BIG_ENDIAN = 1 << 6;
  private static final int NO_VALUES = -1;
  private static final int AS_BEFORE = 0;
  private static final int MOST_OBJECTS = 2_000;

  /** Receives the properties of the file, of a group or of a channel. */
  interface Listener {
    /** The value is a {@code Double} or a {@code String}. */
    void property(String path, String name, Object value);
  }

  private final TdmsInput in;
  private final Listener listener;

  /** Every object so far, in the file's order, with the last index that it was given. */
  private final Map<String, Optional<RawIndex>> known = new LinkedHashMap<>();

  /** The objects of this segment in their order, and whether each has values in it. */
  private final Map<String, Boolean> listed = new LinkedHashMap<>();

  private @Nullable Chunk chunk;
  private boolean interleaved;
  private long dataStart;
  private long end;
  private boolean cut;

  Segments(Source source, Listener listener) {
    this.in = new TdmsInput(source);
    this.listener = listener;
  }

  /** Moves to the next segment that has values, or returns false at the end. */
  boolean next() {
    while (end < in.size()) {
      in.limit(in.size());
      in.skip(end - in.position());
      int flags = readLeadIn();
      if (dataStart > in.size()) {
        cut = true;
        end = in.size();
        return false;
      }
      if ((flags & HAS_METADATA) != 0) {
        in.limit(dataStart);
        readMetadata((flags & NEW_LIST) != 0);
      }
      if (interleaved != ((flags & INTERLEAVED) != 0)) {
        interleaved = !interleaved;
        chunk = null;
      }
      in.limit(end);
      if ((flags & HAS_DATA) != 0 && end > dataStart) {
        if (chunk().bytes() == 0) {
          throw in.damaged("a segment has data that belong to no channel");
        }
        return true;
      }
    }
    return false;
  }

  private int readLeadIn() {
    long start = end;
    if (in.size() - start < LEAD_IN_BYTES) {
      dataStart = Long.MAX_VALUE;
      return 0;
    }
    in.order(ByteOrder.LITTLE_ENDIAN);
    int tag = in.take(4).getInt();
    if (tag == 0 && start > 0) {
      // A logger may reserve a file's space beforehand, or lose power before it is filled.
      dataStart = Long.MAX_VALUE;
      return 0;
    } else if (tag != TAG) {
      throw start == 0
          ? in.damaged("this is a .tdms_index file, which holds no samples; give the .tdms file")
          : in.damaged("no segment starts here");
    }
    int flags = in.take(4).getInt();
    in.order((flags & BIG_ENDIAN) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long version = in.unsignedInt();
    if (version != 4712 && version != 4713) {
      throw in.unsupported("the version number " + version);
    }
    long length = in.take(8).getLong();
    long metadata = in.take(8).getLong();
    long left = in.size() - in.position();
    // A writer that was stopped leaves the length at -1.
    if (length < -1 || metadata < 0 || (length >= 0 && metadata > length)) {
      throw in.damaged("a segment's length is impossible");
    }
    cut = length < 0 || length > left;
    end = in.position() + (cut ? left : length);
    dataStart = metadata > left ? Long.MAX_VALUE : in.position() + metadata;
    return flags;
  }

  private void readMetadata(boolean newList) {
    chunk = null;
    if (newList) {
      listed.clear();
    }
    for (long objects = in.unsignedInt(); objects > 0; objects--) {
      String path = in.text();
      int head = in.take(4).getInt();
      known.putIfAbsent(path, Optional.empty());
      if (known.size() > MOST_OBJECTS) {
        throw in.unsupported("more than " + Words.count(MOST_OBJECTS, "channel"));
      }
      if (head != NO_VALUES && head != AS_BEFORE) {
        known.put(path, Optional.of(RawIndex.read(head, in)));
      }
      listed.put(path, head != NO_VALUES);
      for (long properties = in.unsignedInt(); properties > 0; properties--) {
        String name = in.text();
        TdmsType type = TdmsType.of(in.take(4).getInt(), in);
        listener.property(path, name, type == TdmsType.TEXT ? in.text() : (Object) type.read(in));
      }
    }
  }

  Chunk chunk() {
    if (chunk == null) {
      Map<String, RawIndex> channels = new LinkedHashMap<>();
      listed.forEach(
          (path, hasValues) -> {
            if (hasValues) {
              RawIndex index =
                  known
                      .getOrDefault(path, Optional.empty())
                      .orElseThrow(
                          () -> in.damaged("a channel is 'as before' with nothing before it"));
              if (index.count() > 0) {
                channels.put(path, index);
              }
            }
          });
      chunk = new Chunk(channels, interleaved, in);
    }
    return chunk;
  }

  long chunks() {
    return (end - dataStart - 1) / chunk().bytes() + 1;
  }

  /** How many of a channel's values one of this segment's chunks holds. The last may be short. */
  long countIn(long number, Chunk.Place place) {
    long bytes = bytesIn(number);
    if (isShrunk(number)) {
      return shrunk(place.index().count(), bytes);
    }
    long room = bytes - place.offset() - place.index().type().bytes;
    return room < 0 ? 0 : Math.min(place.index().count(), room / Math.max(1, place.stride()) + 1);
  }

  /** Where in the file they start. */
  long startIn(long number, Chunk.Place place) {
    return dataStart
        + number * chunk().bytes()
        + (isShrunk(number) ? shrunk(place.offset(), bytesIn(number)) : place.offset());
  }

  private long bytesIn(long number) {
    return Math.min(chunk().bytes(), end - dataStart - number * chunk().bytes());
  }

  /** In a whole segment, a short chunk has the same share of each channel's values. */
  private boolean isShrunk(long number) {
    return !cut && !chunk().isInRows() && bytesIn(number) < chunk().bytes();
  }

  private long shrunk(long amount, long bytes) {
    double share = (double) amount * bytes / chunk().bytes();
    if (share != Math.rint(share)) {
      throw in.damaged("a segment's data do not fit its channels");
    }
    return (long) share;
  }

  Set<String> paths() {
    return known.keySet();
  }

  /** Whether the file ends within a segment. */
  boolean isCut() {
    return cut;
  }

  TdmsInput input() {
    return in;
  }

  @Override
  public void close() {
    in.close();
  }
}
