package io.spanwatch.sensors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A sensor's archive in memory. */
public final class MemoryArchive implements SensorArchive {
  private final NavigableMap<Integer, Map<Long, CountedHour>> hours = new TreeMap<>();
  private final Map<Integer, List<CyclesAcrossHours.Booked>> booked = new HashMap<>();
  private final Map<Long, CyclesAcrossHours.Chain> chains = new HashMap<>();
  private int thinnedUntilHour;

  /** Frees most of the memory of earlier hours. No sample before this time may come any more. */
  public void noMoreSamplesBefore(long timeUs) {
    // Samples that wait to be judged may lie in the hour before.
    int untilHour = Math.max(thinnedUntilHour, SampleBlock.hourOf(timeUs) - 1);
    hours
        .subMap(thinnedUntilHour, untilHour)
        .values()
        .forEach(generations -> generations.values().forEach(CountedHour::keepCountsAlone));
    thinnedUntilHour = untilHour;
  }

  @Override
  public NavigableSet<Integer> hours() {
    return new TreeSet<>(hours.keySet());
  }

  @Override
  public CountedHour read(int hour, long generation) {
    return hours.getOrDefault(hour, Map.of()).getOrDefault(generation, CountedHour.empty());
  }

  @Override
  public CountedHour edit(int hour, long generation) {
    return hours
        .computeIfAbsent(hour, unused -> new HashMap<>())
        .computeIfAbsent(generation, unused -> CountedHour.empty());
  }

  @Override
  public List<CyclesAcrossHours.Booked> booked(int hour) {
    return booked.getOrDefault(hour, List.of());
  }

  @Override
  public void setBooked(int hour, List<CyclesAcrossHours.Booked> latest) {
    booked.put(hour, latest);
  }

  @Override
  public CyclesAcrossHours.@Nullable Chain chain(long stretch) {
    return chains.get(stretch);
  }

  @Override
  public void setChain(long stretch, CyclesAcrossHours.@Nullable Chain chain) {
    chains.compute(stretch, (id, held) -> chain);
  }
}
