package io.spanwatch.assessment;

import io.spanwatch.assessment.StrengthDays.Day;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.HourPeaks;
import io.spanwatch.strength.DailyMaxima;
import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.ProbabilityPaper;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.YearlyMaximum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The largest effects that a bridge's traffic has had. The constructor reads the tallies, and
 * {@link #fit} reads nothing more, so it can run on any thread.
 */
final class LoadSurvey {
  private static final int EVENTS_NAMED = 5;

  /** The weakest limit states get their events and their chart, which are most of the size. */
  private static final int MOST_EXPLAINED = 24;

  /** A shorter record than this has no tail, and only its largest effect is taken. */
  private static final int LEAST_FOR_A_FIT = 15;

  /**
   * What was seen of one limit state.
   *
   * @param worstDay the day of the largest effect among the fitted days
   * @param restOfThatDay its largest effects outside that event's hour
   * @param earlier the largest effect before the latest year, if it is larger still
   */
  private record Seen(
      List<HourPeaks> worstHours, int worstDay, Tally restOfThatDay, @Nullable Earlier earlier) {}

  private record Earlier(HourPeaks hour, double effect, double nextLargest) {}

  private final Bridge bridge;
  private final StrengthDays days;
  private final Map<Integer, Tally> byDay = new TreeMap<>();
  private final List<Seen> seen = new ArrayList<>();

  /** Of the hours before {@code endHour}. */
  LoadSurvey(Bridge bridge, TallyStore tallies, int endHour) {
    this.bridge = bridge;
    this.days = new StrengthDays(bridge, tallies, endHour);
    if (days.latest.isEmpty()) {
      return;
    }
    Ledger ledger = HourPeaks.ledger(tallies);
    for (List<Day> choice : days.choices()) {
      choice.forEach(
          day ->
              byDay.computeIfAbsent(
                  day.day(),
                  key ->
                      end(key) <= endHour ? ledger.day(key) : ledger.between(start(key), endHour)));
    }
    int yearStart = start(days.latest.get(days.latest.size() - 1).day());
    Tally before = ledger.before(yearStart);
    Map<Integer, Tally> restOfDay = new HashMap<>();
    for (StrengthCheck check : bridge.risks().checks()) {
      List<HourPeaks> worst = new ArrayList<>();
      for (int day : worstDays(check)) {
        double effect = HourPeaks.largest(byDay.getOrDefault(day, Tally.EMPTY), check);
        worst.add(
            HourPeaks.stored(tallies, hourOf(ledger, check, effect, Math.min(endHour, end(day)))));
      }
      int hour = worst.isEmpty() ? yearStart : worst.get(0).hour();
      Tally rest =
          restOfDay.computeIfAbsent(
              hour,
              key ->
                  without(
                      ledger, key, Hours.startOfDay(key), Math.min(endHour, end(Hours.day(key)))));
      double earlier = HourPeaks.largest(before, check);
      Earlier larger = null;
      if (earlier > (worst.isEmpty() ? 0 : HourPeaks.largest(worst.get(0).effects(), check))) {
        int at = hourOf(ledger, check, earlier, yearStart);
        larger =
            new Earlier(
                HourPeaks.stored(tallies, at),
                earlier,
                HourPeaks.largest(without(ledger, at, Ledger.FIRST_HOUR, yearStart), check));
      }
      seen.add(new Seen(worst, Hours.day(hour), rest, larger));
    }
  }

  /**
   * Fits every limit state, and explains the weakest.
   *
   * @param gaugeFactors by section
   * @param spare how far a limit state, by its place, is above its target under some loads
   */
  MeasuredLoads fit(
      Map<Integer, Double> gaugeFactors, Function<MeasuredLoads, IntToDoubleFunction> spare) {
    List<Fitter> fitters =
        IntStream.range(0, seen.size()).mapToObj(i -> new Fitter(i, gaugeFactors)).toList();
    List<MeasuredLoads.Load> loads = new ArrayList<>(fitters.stream().map(Fitter::load).toList());
    IntToDoubleFunction spareOf = spare.apply(measured(loads));
    IntStream.range(0, loads.size())
        .boxed()
        .sorted(Comparator.comparingDouble(spareOf::applyAsDouble))
        .limit(MOST_EXPLAINED)
        .forEachOrdered(i -> loads.set(i, fitters.get(i).explained(loads.get(i))));
    return measured(loads);
  }

  private MeasuredLoads measured(List<MeasuredLoads.Load> loads) {
    return new MeasuredLoads(
        days.counting.size(), days.leftOut(), days.missingDays(), List.copyOf(loads));
  }

  private List<Integer> worstDays(StrengthCheck check) {
    return byDay.entrySet().stream()
        .map(day -> Map.entry(day.getKey(), HourPeaks.largest(day.getValue(), check)))
        .filter(day -> day.getValue() > 0)
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .limit(EVENTS_NAMED)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static int hourOf(Ledger ledger, StrengthCheck check, double effect, int beforeHour) {
    return ledger
        .reachBack(
            beforeHour, (tally, width) -> HourPeaks.largest(tally, check) >= effect ? 1 : 0, 1)
        .orElseThrow();
  }

  private static Tally without(Ledger ledger, int hour, int fromHour, int toHour) {
    return ledger.between(fromHour, hour).plus(ledger.between(hour + 1, toHour));
  }

  private static int start(int day) {
    return day * Hours.PER_DAY;
  }

  private static int end(int day) {
    return start(day + 1);
  }

  /** Fits one limit state. */
  private final class Fitter {
    private final StrengthCheck check;
    private final Seen own;
    private final @Nullable Double gaugeFactor;
    private final double factor;

    Fitter(int index, Map<Integer, Double> gaugeFactors) {
      check = bridge.risks().checks().get(index);
      own = seen.get(index);
      gaugeFactor = gaugeFactors.get(check.section());
      factor = Objects.requireNonNullElse(gaugeFactor, 1.0);
    }

    MeasuredLoads.Load load() {
      long loaded = maxima(days.counting, byDay).effects().filter(effect -> effect > 0).count();
      boolean enough =
          days.counting.size() >= bridge.risks().settings().minDays()
              && 3 * loaded > days.counting.size();
      return new MeasuredLoads.Load(
          maximum(byDay, own.earlier == null ? 0 : own.earlier.effect), enough, gaugeFactor, null);
    }

    MeasuredLoads.Load explained(MeasuredLoads.Load load) {
      YearlyMaximum maximum = load.maximum();
      if (maximum == null) {
        return load;
      }
      List<HourPeaks> hours = new ArrayList<>(own.worstHours);
      YearlyMaximum withoutWorst;
      if (own.earlier != null && maximum.largestSeen() >= factor * own.earlier.effect) {
        hours.add(0, own.earlier.hour);
        withoutWorst = maximum(byDay, own.earlier.nextLargest);
      } else {
        Map<Integer, Tally> others = new HashMap<>(byDay);
        others.put(own.worstDay, own.restOfThatDay);
        withoutWorst = maximum(others, own.earlier == null ? 0 : own.earlier.effect);
      }
      List<LoadEvent> events =
          hours.stream().map(hour -> hour.event(bridge, check).times(factor)).toList();
      ProbabilityPaper paper =
          days.latest.size() < LEAST_FOR_A_FIT
              ? null
              : ProbabilityPaper.of(maxima(days.latest, byDay), maximum);
      return new MeasuredLoads.Load(
          maximum,
          load.enough(),
          gaugeFactor,
          new MeasuredLoads.Explanation(events, withoutWorst, paper));
    }

    private @Nullable YearlyMaximum maximum(Map<Integer, Tally> effects, double earlier) {
      List<DailyMaxima> choices =
          days.choices().stream()
              .map(choice -> maxima(choice, effects))
              .filter(choice -> choice.largest() > 0)
              .toList();
      if (choices.isEmpty()) {
        return earlier > 0 ? YearlyMaximum.ofOne(factor * earlier, days.allYears) : null;
      }
      return days.latest.size() < LEAST_FOR_A_FIT
          ? YearlyMaximum.ofOne(choices.get(0).largest(), choices.get(0).years())
          : YearlyMaximum.fit(choices).allowingFor(factor * earlier, days.allYears);
    }

    private DailyMaxima maxima(List<Day> chosen, Map<Integer, Tally> effects) {
      List<Tally> tallies =
          chosen.stream().map(day -> effects.getOrDefault(day.day(), Tally.EMPTY)).toList();
      return new DailyMaxima(
          tallies.stream()
              .mapToDouble(day -> factor * HourPeaks.largest(day, check, false))
              .toArray(),
          tallies.stream()
              .mapToDouble(day -> factor * HourPeaks.largest(day, check, true))
              .toArray(),
          chosen.stream().mapToInt(Day::hours).sum() / (double) Hours.PER_YEAR);
    }
  }
}
