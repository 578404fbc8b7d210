package io.spanwatch.quality;

import io.spanwatch.checks.Require;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.quality.Fault.Treatment;
import io.spanwatch.traffic.FindingKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The faults in all of one site's records. Finding them reads every day, so they are stored as one
 * tally, and an assessment reads only that.
 */
public final class SiteFaults {
  private static final int FIGURES = 7;

  final List<Fault> faults;

  private SiteFaults(List<Fault> faults) {
    this.faults = faults;
  }

  static SiteFaults find(SiteDays days, double driftShare, boolean corrects) {
    List<Fault> found = new ArrayList<>(CountFaults.in(days));
    found.addAll(RecordFaults.in(days));
    for (int lane : days.lanes) {
      found.addAll(WeightFaults.in(days, lane, driftShare));
    }
    List<Fault> faults = new ArrayList<>();
    for (Fault fault : found) {
      Treatment treatment =
          !corrects && fault.isFinding() && fault.kind() != FindingKind.STUCK_CLOCK
              ? Treatment.IN_DOUBT
              : fault.treatment();
      IntPredicate confirmed = day -> days.confirms(fault.kind(), fault.lane(), day);
      int from = fault.fromDay();
      for (int day = from + 1; day <= fault.untilDay(); day++) {
        if (day == fault.untilDay() || confirmed.test(day) != confirmed.test(from)) {
          faults.add(fault.part(from, day, confirmed.test(from) ? Treatment.CONFIRMED : treatment));
          from = day;
        }
      }
    }
    faults.sort(
        Comparator.comparingInt(Fault::fromDay)
            .thenComparing(Fault::kind)
            .thenComparingInt(Fault::lane));
    Require.that(
        faults.size() < Cell.ROWS,
        "site "
            + days.rules.id()
            + " has more faults than the limit of "
            + Cell.ROWS
            + "; exclude its worst periods");
    return new SiteFaults(faults);
  }

  /** As they were last stored. */
  @SuppressWarnings("EnumOrdinal") // Both enums say that their order is stored.
  public static SiteFaults of(SiteLedger ledger) {
    Tally stored = ledger.store().get(node(ledger));
    List<Fault> faults = new ArrayList<>();
    for (int row = 0; stored.get(Cell.FAULTS, row, 0) > 0; row++) {
      double[] held = Arrays.copyOf(stored.row(Cell.FAULTS, row), FIGURES);
      faults.add(
          new Fault(
              FindingKind.values()[(int) held[0] - 1],
              (int) held[1],
              (int) held[2],
              (int) held[3],
              Treatment.values()[(int) held[4]],
              held[5],
              held[6]));
    }
    return new SiteFaults(faults);
  }

  @SuppressWarnings("EnumOrdinal") // Both enums say that their order is stored.
  void storeIn(SiteLedger ledger) {
    TallyBuilder tally = new TallyBuilder();
    for (int row = 0; row < faults.size(); row++) {
      Fault fault = faults.get(row);
      double[] figures = {
        fault.kind().ordinal() + 1,
        fault.lane(),
        fault.fromDay(),
        fault.untilDay(),
        fault.treatment().ordinal(),
        fault.seen(),
        fault.expected()
      };
      for (int column = 0; column < FIGURES; column++) {
        tally.add(Cell.FAULTS, row, column, figures[column]);
      }
    }
    ledger.store().put(node(ledger), tally.take());
  }

  /** Whether some lane's records of a UTC day are left out or in doubt. */
  public boolean isUnsound(int day) {
    return faults.stream().anyMatch(fault -> fault.isUnsound() && fault.covers(day));
  }

  /** The same, but for a scale that has drifted upwards, which hides no load. */
  public boolean mayHideLoad(int day) {
    return faults.stream()
        .anyMatch(
            fault ->
                fault.isUnsound()
                    && fault.covers(day)
                    && !(fault.kind() == FindingKind.CALIBRATION_DRIFT
                        && fault.seen() > fault.expected()));
  }

  boolean leavesOut(int lane, int day) {
    return faults.stream().anyMatch(fault -> fault.leavesOut() && fault.covers(lane, day));
  }

  boolean isInConfirmedGap(int day, int hourOfDay) {
    return faults.stream()
        .anyMatch(
            fault ->
                isConfirmedGap(fault)
                    && fault.covers(day)
                    && RecordFaults.isInGap(fault, hourOfDay));
  }

  /**
   * What is done about each day that is not simply counted. Days on which this changes are summed
   * again.
   */
  Map<Integer, Set<List<Object>>> treatmentByDay() {
    Map<Integer, Set<List<Object>>> byDay = new HashMap<>();
    for (Fault fault : faults) {
      List<Object> treatment =
          isConfirmedGap(fault)
              ? List.of(fault.seen(), fault.expected())
              : List.of(fault.kind(), fault.lane(), fault.treatment());
      for (int day = fault.fromDay();
          day < fault.untilDay() && (fault.isFinding() || isConfirmedGap(fault));
          day++) {
        byDay.computeIfAbsent(day, unused -> new HashSet<>()).add(treatment);
      }
    }
    return byDay;
  }

  private static boolean isConfirmedGap(Fault fault) {
    return fault.kind() == FindingKind.DAILY_GAP
        && fault.treatment() == Treatment.CONFIRMED
        && fault.lane() == Fault.WHOLE_SITE;
  }

  private static TallyStore.Node node(SiteLedger ledger) {
    return new TallyStore.Node("faults/" + ledger.site(), 0, 0);
  }
}
