package io.spanwatch.streams.bridges;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore.Node;
import io.spanwatch.streams.stores.RecordSize;
import io.spanwatch.streams.stores.TallyCodec;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes tallies in a state store, and remembers them. A sum visits runs of neighbouring
 * nodes, most of them empty, so neighbours share one entry of the cache.
 */
final class TallyCache {
  private static final int BYTES_PER_FIGURE = 12;

  /** Puts all of a ledger's top level, which starts before 1970, in one run. */
  private static final int SHIFT = 8;

  private record Place(String prefix, String series, int level, int run) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Place place && is(place.prefix, place.series, place.level, place.run);
    }

    @Override
    public int hashCode() {
      return ((prefix.hashCode() * 8191 + series.hashCode()) * 31 + level) * 31 + run;
    }

    boolean is(String otherPrefix, String otherSeries, int otherLevel, int otherRun) {
      return run == otherRun
          && level == otherLevel
          && series.equals(otherSeries)
          && prefix.equals(otherPrefix);
    }
  }

  /** 32 neighbouring nodes, with a bit for each that is known, and for each that holds anything. */
  private static final class Run {
    final Place place;
    int known;
    int filled;
    Tally[] tallies = {};
    int bytes = 250;

    Run(Place place) {
      this.place = place;
    }

    Tally get(int slot) {
      return (filled >>> slot & 1) == 0 ? Tally.EMPTY : tallies[slot];
    }

    void set(int slot, Tally tally) {
      if (tallies.length == 0) {
        tallies = new Tally[Integer.SIZE];
      }
      bytes +=
          BYTES_PER_FIGURE * (tally.size() - get(slot).size())
              + ((filled >>> slot & 1) == 0 ? 100 : 0);
      filled |= 1 << slot;
      tallies[slot] = tally;
    }
  }

  private final Function<String, byte @Nullable []> read;
  private final BiConsumer<String, byte @Nullable []> write;
  private final Cache<Place, Run> runs;
  private Run latest = new Run(new Place("", "", 0, 0));

  /** The sums above a young ledger's only day are all one tally, which is encoded once. */
  private Tally lastWritten = Tally.EMPTY;

  private byte @Nullable [] lastEncoded;

  TallyCache(
      Function<String, byte @Nullable []> read,
      BiConsumer<String, byte @Nullable []> write,
      long mostBytes) {
    this.read = read;
    this.write = write;
    this.runs = Caches.ofWeight(mostBytes, run -> run.bytes);
  }

  Tally get(String prefix, Node node) {
    Run run = runOf(prefix, node);
    if ((run.known >>> slotOf(node) & 1) == 0) {
      byte[] stored = read.apply(key(prefix, node));
      remember(run, slotOf(node), stored == null ? Tally.EMPTY : TallyCodec.decode(stored));
    }
    return run.get(slotOf(node));
  }

  void put(String prefix, Node node, Tally tally) {
    Run run = runOf(prefix, node);
    if ((run.known >>> slotOf(node) & 1) == 1 && run.get(slotOf(node)).equals(tally)) {
      return;
    }
    if (!tally.equals(lastWritten)) {
      lastEncoded =
          tally.size() == 0
              ? null
              : RecordSize.checked("the sum of its counts", TallyCodec.encode(tally));
      lastWritten = tally;
    }
    write.accept(key(prefix, node), lastEncoded);
    remember(run, slotOf(node), tally);
  }

  private void remember(Run run, int slot, Tally tally) {
    run.known |= 1 << slot;
    if (tally.size() > 0 || run.get(slot).size() > 0) {
      int before = run.bytes;
      run.set(slot, tally);
      if (run.bytes != before) {
        runs.put(run.place, run);
      }
    }
  }

  private Run runOf(String prefix, Node node) {
    int run = Math.floorDiv(node.index() + SHIFT, Integer.SIZE);
    if (!latest.place.is(prefix, node.series(), node.level(), run)) {
      latest = runs.get(new Place(prefix, node.series(), node.level(), run), Run::new);
    }
    return latest;
  }

  private static int slotOf(Node node) {
    return Math.floorMod(node.index() + SHIFT, Integer.SIZE);
  }

  private static String key(String prefix, Node node) {
    return prefix + node.series() + "/" + node.level() + "/" + node.index();
  }
}
