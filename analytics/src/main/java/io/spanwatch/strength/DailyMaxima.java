package io.spanwatch.strength;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The largest static effect of each of some days, in one sense at one section. It is 0 for a day
 * with no event of the kind.
 *
 * @param alone of events in which one vehicle caused nearly all of the effect
 * @param together of the other events, on the same days
 * @param years the monitored time that the days hold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DailyMaxima(double[] alone, double[] together, double years) {

  /** Of either kind. */
  public DoubleStream effects() {
    return IntStream.range(0, alone.length).mapToDouble(day -> Math.max(alone[day], together[day]));
  }

  public double largest() {
    return effects().max().orElse(0);
  }

  /** -ln F at Gringorten's plotting position, for a rank that counts from 0 for the largest. */
  static double exceedancesPerDay(int rank, int days) {
    return -Math.log1p(-(rank + 0.56) / (days + 0.12));
  }
}
