package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.quality.Finding;
import io.spanwatch.sensors.SensorResult;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The sensors' part of a {@link Basis}.
 *
 * @param fromGauges the loading of each section that takes it from a gauge alone, by its id
 */
public record GaugeResults(
    List<SensorResult> sensors,
    List<Adjustment> adjustments,
    List<Finding> findings,
    Map<String, FatigueDemand.OnSection> fromGauges) {
  public static final GaugeResults NONE =
      new GaugeResults(List.of(), List.of(), List.of(), Map.of());

  /** The model's loading, with the gauges' sections in place of its own. */
  FatigueDemand over(Bridge bridge, FatigueDemand model) {
    return new FatigueDemand(
        model.vehiclesPerYearByBin(),
        IntStream.range(0, model.sections().size())
            .mapToObj(
                i ->
                    fromGauges.getOrDefault(bridge.sections().get(i).id(), model.sections().get(i)))
            .toList(),
        model.peaks());
  }
}
