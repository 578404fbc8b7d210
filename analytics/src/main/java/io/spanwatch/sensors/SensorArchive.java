package io.spanwatch.sensors;

import java.util.List;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/** Where one sensor's hours are kept: in memory offline, and in a state store live. */
public interface SensorArchive {
  /** The hours that hold anything, in any generation. */
  NavigableSet<Integer> hours();

  /** Empty where nothing is kept. The caller does not change it. */
  CountedHour read(int hour, long generation);

  /** The same, for a caller that changes it. */
  CountedHour edit(int hour, long generation);

  List<CyclesAcrossHours.Booked> booked(int hour);

  void setBooked(int hour, List<CyclesAcrossHours.Booked> booked);

  CyclesAcrossHours.@Nullable Chain chain(long stretch);

  void setChain(long stretch, CyclesAcrossHours.@Nullable Chain chain);
}
