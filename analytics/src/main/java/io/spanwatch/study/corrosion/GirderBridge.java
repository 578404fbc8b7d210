package io.spanwatch.study.corrosion;

import io.spanwatch.checks.Require;
import io.spanwatch.reliability.AdjacentSystem;
import java.util.List;

/**
 * Girders of one design side by side, under the same loads. A girder's modes are in series.
 *
 * @param system Frangopol and Han's Models I, II and III have 1, 2 and 3 adjacent girders
 */
public record GirderBridge(
    Girder girder,
    List<GirderLoads> loads,
    AdjacentSystem system,
    GirderCorrelation correlation,
    ResistanceMethod resistance) {

  public GirderBridge {
    Require.that(!loads.isEmpty(), "give the loads for flexure, for shear, or for both");
    loads = List.copyOf(loads);
  }

  public int girders() {
    return system.members();
  }

  public GirderBridge with(int adjacent, GirderCorrelation other) {
    return new GirderBridge(
        girder, loads, new AdjacentSystem(girders(), adjacent), other, resistance);
  }

  public GirderBridge with(ResistanceMethod other) {
    return new GirderBridge(girder, loads, system, correlation, other);
  }
}
