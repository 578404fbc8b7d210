package io.spanwatch.sensors;

import io.spanwatch.fatigue.Rainflow;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Counts the cycles whose reversals lie in different hours. The rainflow count of a series is that
 * of each hour alone, and then that of the hours' residues in their order (Marsh et al. 2016). So
 * when hours are left out, counting the other hours' residues again gives just the cycles of a
 * series that never had them.
 *
 * <p>A cycle is booked to the hour that closes it, and a stretch's last residue, as half cycles, to
 * its last hour.
 */
public final class CyclesAcrossHours {
  private static final double[] NONE = {};

  /** One hour's residue, and the cycles that it adds to those before it. */
  public record Booked(OpenReversals reversals, Tally tally) {}

  /** The latest hour of a stretch that counts, and the residue of all before it. */
  public record Chain(OpenReversals before, OpenReversals latest) {}

  private final SensorArchive archive;
  private final PeriodsLeftOut leftOut;
  private final GaugeCycles cycles;
  private final int residueCap;

  CyclesAcrossHours(StandingCounts counts, GaugeCycles cycles, int residueCap) {
    this.archive = counts.archive();
    this.leftOut = counts.leftOut();
    this.cycles = cycles;
    this.residueCap = residueCap;
  }

  /** Takes the next hour of a stretch, or its latest one after it has grown. */
  void add(OpenReversals latest) {
    if (!counts(latest)) {
      book(latest, Tally.EMPTY);
      return;
    }
    Chain chain = archive.chain(latest.stretch());
    OpenReversals before = chain == null ? latest.with(NONE, NONE) : chain.before;
    if (chain != null && !chain.latest.isOfSameRun(latest)) {
      before = join(before, chain.latest, false);
    }
    join(before, latest, true);
    archive.setChain(latest.stretch(), new Chain(before, latest));
  }

  /** Counts all again, after the periods that are left out or the archive itself have changed. */
  void countAgain(List<OpenReversals> ofFirstRelease) {
    List<OpenReversals> all = new ArrayList<>(ofFirstRelease);
    for (int hour : archive.hours()) {
      List<Booked> held = archive.booked(hour);
      List<Booked> kept =
          held.stream()
              .filter(one -> one.reversals.generation() != OpenReversals.OF_FIRST_RELEASE)
              .toList();
      kept.forEach(one -> all.add(one.reversals));
      if (kept.size() < held.size()) {
        held.forEach(one -> archive.setChain(one.reversals.stretch(), null));
        archive.setBooked(hour, kept);
      }
    }
    all.sort(
        Comparator.comparingInt(OpenReversals::hour)
            .thenComparingLong(OpenReversals::generation)
            .thenComparingLong(OpenReversals::firstUs));
    all.stream().collect(Collectors.groupingBy(OpenReversals::stretch)).forEach(this::countStretch);
  }

  private void countStretch(long stretch, List<OpenReversals> hours) {
    Chain chain = null;
    for (OpenReversals next : hours) {
      if (counts(next)) {
        chain =
            new Chain(
                chain == null ? next.with(NONE, NONE) : join(chain.before, chain.latest, false),
                next);
      } else {
        book(next, Tally.EMPTY);
      }
    }
    if (chain != null) {
      join(chain.before, chain.latest, true);
    }
    archive.setChain(stretch, chain);
  }

  private boolean counts(OpenReversals reversals) {
    return reversals.generation() == OpenReversals.OF_FIRST_RELEASE
        || !leftOut.leavesOut(reversals.hour(), reversals.generation());
  }

  /** Books what an hour closes, and returns what stays open. */
  private OpenReversals join(OpenReversals before, OpenReversals next, boolean last) {
    TallyBuilder tally = new TallyBuilder();
    boolean alike =
        Arrays.equals(before.all(), before.sound()) && Arrays.equals(next.all(), next.sound());
    Rainflow all = new Rainflow(residueCap);
    Rainflow sound = alike ? all : new Rainflow(residueCap);
    SensorSum.CAPPED.add(
        count(
            all,
            before.all(),
            next.all(),
            last,
            alike ? cycles.toBoth(tally) : cycles.toAllOnly(tally)),
        tally);
    if (!alike) {
      count(sound, before.sound(), next.sound(), last, cycles.toSoundOnly(tally));
    }
    book(next, tally.take().withoutZeros());
    return next.with(
        OpenReversals.pointsOf(all, Double.NaN), OpenReversals.pointsOf(sound, Double.NaN));
  }

  private static int count(
      Rainflow counter, double[] before, double[] next, boolean last, Rainflow.Cycles sink) {
    int forcedOut =
        counter.add(before, 0, before.length, sink) + counter.add(next, 0, next.length, sink);
    if (last) {
      counter.residueAsHalfCycles(sink);
    }
    return forcedOut;
  }

  private void book(OpenReversals reversals, Tally tally) {
    List<Booked> all = new ArrayList<>(archive.booked(reversals.hour()));
    boolean known =
        all.stream()
            .anyMatch(
                one ->
                    one.reversals.isOfSameRun(reversals)
                        && one.tally.equals(tally)
                        && Arrays.equals(one.reversals.all(), reversals.all())
                        && Arrays.equals(one.reversals.sound(), reversals.sound()));
    if (!known) {
      all.removeIf(one -> one.reversals.isOfSameRun(reversals));
      all.add(new Booked(reversals, tally));
      archive.setBooked(reversals.hour(), all);
    }
  }
}
