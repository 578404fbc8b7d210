package io.spanwatch.sensors;

import com.carrotsearch.hppc.DoubleArrayList;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.sensors.Recording.Match;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells repeats from new samples, and from other samples for a time that is covered. It judges
 * second by second against the hour's {@link Recording}s, and notes there what is to be counted.
 *
 * <p>A part of a second cannot be held against the second's digest. It follows the seconds beside
 * it. With none, it passes for a repeat, and is judged again if the next block carries it on. So
 * the cuts between blocks do not show.
 */
final class Repeats {
  /** Beyond this many in an hour, other samples are counted and not remembered. */
  private static final int MOST_RECORDINGS = 8;

  private static final int MOST_UNJUDGED = 2 * SampleBlock.MOST_SAMPLES;
  private static final int LATEST_KEPT = 128;
  private static final long CARRIED_ON_US = 2_000_000;

  /** What becomes of a sample. */
  enum Fate {
    REPEAT,
    NEW,
    OTHER
  }

  /**
   * A block after any unjudged samples that it carries on.
   *
   * @param carried the number of those, which have been counted as repeats
   */
  @SuppressWarnings("ArrayRecordComponent") // It is only passed on, never compared.
  record Judged(SampleBlock block, int carried, Fate[] fates) {}

  /** The samples of one second, with the recordings that cover any of their time. */
  private record Piece(int from, int to, Map<Recording, Match> matches) {
    boolean is(Match match) {
      return matches.containsValue(match);
    }

    boolean isUnsure() {
      return is(Match.UNSURE) && !is(Match.SAME);
    }

    boolean isOther() {
      return is(Match.DIFFERENT) && !is(Match.SAME) && !is(Match.UNSURE);
    }
  }

  private final Sensor sensor;
  private final StandingCounts counts;
  private @Nullable SampleBlock unjudged;

  /** The samples that were counted last. They show a clock that falls back by under a second. */
  private @Nullable SampleBlock latest;

  private long otherUntilUs = -1;

  Repeats(Sensor sensor, StandingCounts counts) {
    this.sensor = sensor;
    this.counts = counts;
  }

  /** The block's times must rise. */
  Judged judge(SampleBlock given) {
    SampleBlock held = unjudged;
    boolean carries = held != null && follows(held.lastUs(), given);
    SampleBlock block = held != null && carries ? given.after(held) : given;
    List<Piece> pieces = piecesOf(block);
    // A live feed's new samples may come between the parts of a repeated file.
    unjudged = pieces.stream().allMatch(piece -> piece.matches.isEmpty()) && !carries ? held : null;
    Fate[] fates = new Fate[block.size()];
    boolean otherBefore = pieces.stream().allMatch(Piece::isUnsure) && follows(otherUntilUs, block);
    for (int first = 0, end; first < pieces.size(); first = end) {
      end = first + 1;
      while (pieces.get(first).isUnsure() && end < pieces.size() && pieces.get(end).isUnsure()) {
        end++;
      }
      boolean other =
          pieces.get(first).isUnsure()
              ? otherBefore || (end < pieces.size() && pieces.get(end).isOther())
              : pieces.get(first).isOther();
      pieces.subList(first, end).forEach(piece -> settle(block, piece, other, fates));
      int from = Math.max(pieces.get(first).from, block.size() - MOST_UNJUDGED);
      if (end == pieces.size()
          && pieces.get(first).isUnsure()
          && Arrays.stream(fates, from, fates.length).allMatch(Fate.REPEAT::equals)) {
        unjudged = block.slice(from, block.size());
      }
      otherBefore = other;
    }
    remember(block, fates);
    return new Judged(block, block.size() - given.size(), fates);
  }

  private static boolean follows(long timeUs, SampleBlock block) {
    return timeUs >= 0
        && block.firstUs() > timeUs
        && block.firstUs() - timeUs <= Math.max(CARRIED_ON_US, block.stepUs() * 3 / 2);
  }

  private List<Piece> piecesOf(SampleBlock block) {
    List<Piece> pieces = new ArrayList<>();
    for (int from = 0; from < block.size(); ) {
      int hour = SampleBlock.hourOf(block.timeUs(from));
      // From here on the archive gives the same recordings that samples are added to.
      counts.archive().edit(hour, counts.leftOut().generation(hour));
      List<CountedHour> standing = counts.notWithdrawn(hour);
      List<Recording> recordings =
          standing.stream().flatMap(one -> one.recordings().stream()).toList();
      Map<Long, Match> byMinute = new HashMap<>();
      for (int end = block.indexFrom((hour + 1) * SampleBlock.HOUR_US), to; from < end; from = to) {
        to = block.indexFrom(Recording.endOfSecondUs(block.timeUs(from)));
        Piece piece = new Piece(from, to, new LinkedHashMap<>());
        for (Recording recording : recordings) {
          if (recording.touches(block.timeUs(from), block.timeUs(to - 1))) {
            piece.matches.put(recording, match(recording, block, piece, byMinute));
          }
        }
        if (piece.isUnsure()) {
          lookCloser(block, piece, standing);
        }
        pieces.add(piece);
      }
    }
    return pieces;
  }

  private Match match(
      Recording recording, SampleBlock block, Piece piece, Map<Long, Match> byMinute) {
    if (!recording.isOfFirstRelease()) {
      return recording.matchSecond(block, piece.from, piece.to);
    }
    return byMinute.computeIfAbsent(
        block.timeUs(piece.to - 1) / MinuteStatistics.MINUTE_US,
        minute -> {
          int from = block.indexFrom(minute * MinuteStatistics.MINUTE_US);
          int to = block.indexFrom((minute + 1) * MinuteStatistics.MINUTE_US);
          // The missing values may have been declared before or after that minute was counted.
          Match match = recording.matchMinute(block, from, to);
          return match == Match.SAME
              ? match
              : recording.matchMinute(block.without(sensor.logging().missingValues()), from, to);
        });
  }

  /** Holds a part of a second against the latest samples, and against the extremes of its hour. */
  private void lookCloser(SampleBlock block, Piece piece, List<CountedHour> standing) {
    Tally peaks =
        standing.stream()
            .map(one -> one.tally().only(Cell.SENSOR_PEAKS))
            .reduce(Tally.EMPTY, Tally::plus);
    SampleBlock known = piece.matches.size() == 1 ? latest : null;
    for (int i = piece.from; i < piece.to; i++) {
      long timeUs = block.timeUs(i);
      double value = block.value(i);
      if (Double.isNaN(value)
          || sensor.logging().missingValues().contains(value)
          || piece.matches.keySet().stream().noneMatch(recording -> recording.covers(timeUs))) {
        continue;
      }
      double slack = 1e-9 * Math.abs(value);
      if (value - slack > Peak.LARGEST.valueIn(peaks)
          || value + slack < Peak.SMALLEST.valueIn(peaks)
          || (known != null && known.contradicts(timeUs, value))) {
        piece.matches.replaceAll(
            (recording, match) -> match == Match.UNSURE ? Match.DIFFERENT : match);
        return;
      }
    }
  }

  private void settle(SampleBlock block, Piece piece, boolean other, Fate[] fates) {
    Arrays.fill(fates, piece.from, piece.to, Fate.NEW);
    piece.matches.forEach(
        (recording, match) -> {
          for (int i = piece.from; i < piece.to && match != Match.FREE; i++) {
            if (fates[i] != Fate.REPEAT && recording.covers(block.timeUs(i))) {
              fates[i] = repeats(match, other) ? Fate.REPEAT : Fate.OTHER;
            }
          }
        });
    Recording home = null;
    // Time that does not count as recorded must stay open for a later file to fill.
    long joinUs = (long) Math.min(1.5 * block.stepUs(), 1e6 * sensor.limits().maxGapS());
    for (int from = piece.from, to; from < piece.to; from = to + 1) {
      to = from;
      while (to < piece.to && fates[to] != Fate.REPEAT) {
        to++;
      }
      if (to > from) {
        home = home == null ? homeOf(block.timeUs(from), piece, other) : home;
        home.add(block, from, to, joinUs);
      }
    }
  }

  private static boolean repeats(Match match, boolean other) {
    return match == Match.SAME || (match == Match.UNSURE && !other);
  }

  /** The recording that they repeat in part, or else the free one that they follow most closely. */
  private Recording homeOf(long firstUs, Piece piece, boolean other) {
    int hour = SampleBlock.hourOf(firstUs);
    CountedHour counted = counts.archive().edit(hour, counts.leftOut().generation(hour));
    Recording best = null;
    for (Recording recording : counted.recordings()) {
      Match match = piece.matches.getOrDefault(recording, Match.FREE);
      if (recording.isOfFirstRelease()) {
        continue;
      }
      if (repeats(match, other)) {
        return recording;
      } else if (match == Match.FREE
          && (best == null || recording.endBeforeUs(firstUs) >= best.endBeforeUs(firstUs))) {
        best = recording;
      }
    }
    if (best == null) {
      best = new Recording();
      if (counted.recordings().size() < MOST_RECORDINGS) {
        counted.add(best);
      }
    }
    return best;
  }

  private void remember(SampleBlock block, Fate[] fates) {
    int from = fates.length;
    while (from > 0 && fates.length - from < LATEST_KEPT && fates[from - 1] != Fate.REPEAT) {
      from--;
    }
    if (from < fates.length) {
      SampleBlock held = latest;
      SampleBlock all =
          from == 0 && held != null && follows(held.lastUs(), block)
              ? block.after(held)
              : block.slice(from, fates.length);
      latest = all.slice(Math.max(0, all.size() - LATEST_KEPT), all.size());
      otherUntilUs = fates[fates.length - 1] == Fate.OTHER ? block.lastUs() : otherUntilUs;
    }
  }

  void save(DoubleArrayList state) {
    state.add((double) otherUntilUs);
    for (SampleBlock block : Arrays.asList(unjudged, latest)) {
      state.add(block == null ? 0 : block.size());
      for (int i = 0; block != null && i < block.size(); i++) {
        state.add((double) (block.timeUs(i) - (i == 0 ? 0 : block.timeUs(i - 1))), block.value(i));
      }
    }
  }

  /** Forgets the samples of hours that a withdrawal has named since the given generation. */
  void restore(DoubleBuffer state, long generation) {
    otherUntilUs = (long) state.get();
    unjudged = block(state, generation);
    latest = block(state, generation);
  }

  private @Nullable SampleBlock block(DoubleBuffer state, long generation) {
    long[] timesUs = new long[(int) state.get()];
    double[] values = new double[timesUs.length];
    for (int i = 0; i < timesUs.length; i++) {
      timesUs[i] = (long) state.get() + (i == 0 ? 0 : timesUs[i - 1]);
      values[i] = state.get();
    }
    boolean stands =
        timesUs.length > 0
            && LongStream.of(timesUs[0], timesUs[timesUs.length - 1])
                .allMatch(
                    timeUs ->
                        counts.leftOut().generation(SampleBlock.hourOf(timeUs)) <= generation);
    return stands ? new SampleBlock(sensor.id(), timesUs, values, 0, 0) : null;
  }
}
