package io.spanwatch.quality;

import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.traffic.FindingKind;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The days on which a site has records or monitored time, in order. Indexes count those days. */
final class SiteDays {
  final SiteRules rules;
  final List<Lane> allLanes;

  /** The places of the site's lanes in {@link #allLanes}. */
  final int[] lanes;

  final int[] day;
  final Tally[] traffic;

  /** A bit for each monitored hour. */
  final int[] hours;

  /** The monitored hours, each weighed by how busy that hour of the day is. A whole day has 24. */
  final double[] exposure;

  SiteDays(SiteRules rules, List<Lane> allLanes, SiteLedger ledger) {
    this.rules = rules;
    this.allLanes = allLanes;
    this.lanes = Lane.indexesAt(rules.id(), allLanes);
    this.day =
        IntStream.concat(ledger.traffic().days(), ledger.monitored().days())
            .distinct()
            .sorted()
            .toArray();
    this.traffic = Arrays.stream(day).mapToObj(ledger.traffic()::day).toArray(Tally[]::new);
    this.hours = Arrays.stream(day).map(ledger.monitored()::hoursOf).toArray();
    double[] weight = new double[Hours.PER_DAY];
    Tally all = ledger.traffic().before(Ledger.END_HOUR);
    all.forEach(Cell.LANE_HOURS, (lane, hour, vehicles) -> weight[hour] += vehicles);
    for (int hour = 0; hour < weight.length; hour++) {
      int bit = 1 << hour;
      weight[hour] /= Math.max(1, Arrays.stream(hours).filter(bits -> (bits & bit) != 0).count());
    }
    double mean = Arrays.stream(weight).filter(each -> each > 0).average().orElse(1);
    this.exposure =
        Arrays.stream(hours)
            .mapToDouble(
                bits ->
                    IntStream.range(0, weight.length)
                        .filter(hour -> (bits >> hour & 1) != 0)
                        .mapToDouble(hour -> weight[hour] / mean)
                        .sum())
            .toArray();
  }

  int size() {
    return day.length;
  }

  double[] vehicles(int lane) {
    return each(tally -> tally.sum(Cell.LANE_VEHICLES, lane));
  }

  double[] each(ToDoubleFunction<Tally> figure) {
    return Arrays.stream(traffic).mapToDouble(figure).toArray();
  }

  /** Whether no monitored day comes at or after an index. */
  boolean endsBefore(int index) {
    return IntStream.range(index, size()).allMatch(i -> hours[i] == 0);
  }

  boolean confirms(FindingKind kind, int lane, int onDay) {
    int from = onDay * Hours.PER_DAY;
    IntPredicate inLane =
        one -> rules.confirms(kind, allLanes.get(one), from, from + Hours.PER_DAY);
    return lane != Fault.WHOLE_SITE ? inLane.test(lane) : Arrays.stream(lanes).allMatch(inLane);
  }

  Fault fault(
      FindingKind kind,
      int lane,
      Run run,
      Fault.Treatment treatment,
      double seen,
      double expected) {
    return new Fault(
        kind, lane, day[run.from()], day[run.until() - 1] + 1, treatment, seen, expected);
  }
}
