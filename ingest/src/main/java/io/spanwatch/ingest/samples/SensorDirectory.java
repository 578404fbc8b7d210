package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a fleet's sensors by name. A sensor goes by its id, and by {@code BRIDGE.SENSOR}, which it
 * needs where two bridges use one id. A bridge's id stands for all of its sensors.
 */
public final class SensorDirectory {

  /** A sensor on its bridge. */
  public record Placed(String bridge, Sensor sensor) {}

  /**
   * The sensors that a source may hold.
   *
   * @param byName under the names by which the source may call them
   * @param one whether a single sensor was named
   */
  public record Choice(Map<String, Placed> byName, boolean one) {
    public SampleOptions options(@Nullable Instant start, Instant now) {
      List<Sensor> sensors = new ArrayList<>();
      byName.forEach((name, placed) -> sensors.add(placed.sensor.named(name)));
      return new SampleOptions(sensors, one, start, now);
    }
  }

  private final Map<String, Placed> all = new LinkedHashMap<>();
  private final Map<String, Choice> choices = new HashMap<>();

  public SensorDirectory(Collection<Bridge> bridges) {
    Map<String, Long> uses =
        bridges.stream()
            .flatMap(bridge -> bridge.sensors().stream())
            .collect(Collectors.groupingBy(Sensor::id, Collectors.counting()));
    for (Bridge bridge : bridges) {
      Map<String, Placed> own = new LinkedHashMap<>();
      for (Sensor sensor : bridge.sensors()) {
        Placed placed = new Placed(bridge.id(), sensor);
        Choice choice = new Choice(Map.of(sensor.id(), placed), true);
        String qualified = bridge.id() + "." + sensor.id();
        String name = uses.getOrDefault(sensor.id(), 0L) == 1 ? sensor.id() : qualified;
        own.put(sensor.id(), placed);
        all.put(name, placed);
        choices.put(name, choice);
        choices.putIfAbsent(qualified, choice);
      }
      if (!own.isEmpty() && !uses.containsKey(bridge.id())) {
        choices.putIfAbsent(bridge.id(), new Choice(own, false));
      }
    }
  }

  /** With no name, every sensor of the fleet. */
  public Optional<Choice> find(@Nullable String name) {
    return name == null
        ? Optional.of(new Choice(all, false)).filter(any -> !all.isEmpty())
        : Optional.ofNullable(choices.get(name));
  }

  /** Says why {@link #find} found nothing, and names the sensors that there are. */
  public String unknown(@Nullable String name) {
    List<String> alike = all.keySet().stream().filter(known -> known.endsWith("." + name)).toList();
    if (alike.size() > 1) {
      return "several bridges have a sensor '" + name + "'; name one of " + Words.some(alike);
    }
    return (name == null ? "" : "unknown sensor " + RowTimes.quoted(name) + "; ")
        + (all.isEmpty()
            ? "no bridge file has 'sensors'"
            : "the sensors are " + Words.some(all.keySet()));
  }
}
