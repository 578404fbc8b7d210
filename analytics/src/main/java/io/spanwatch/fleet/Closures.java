package io.spanwatch.fleet;

import io.spanwatch.fleet.FleetFront.Disruption;
import java.util.List;
import java.util.Map;

/** What closing each bridge does to the road's users, by the bridge's id. */
public record Closures(Map<String, Disruption> byBridge, List<String> warnings) {
  public static final Closures NONE = new Closures(Map.of(), List.of());
}
