package io.spanwatch.app.service;

import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.quality.DataQuality;
import java.util.ArrayList;
import java.util.List;

/** Shows each bridge's headline figure in {@code /metrics}, beside what its data are worth. */
final class FleetMeters {
  private final Fleet fleet;
  private final PrometheusMeterRegistry meters;
  private final MultiGauge probabilities;
  private final MultiGauge qualities;

  FleetMeters(Fleet fleet, PrometheusMeterRegistry meters) {
    this.meters = meters;
    this.fleet = fleet;
    this.probabilities =
        MultiGauge.builder("spanwatch.bridge.worst.probability")
            .description("The probability of fatigue failure of the worst section")
            .register(meters);
    this.qualities =
        MultiGauge.builder("spanwatch.bridge.data.quality")
            .description("1 for the status that the bridge's data have, and 0 for the others")
            .register(meters);
  }

  /** All meters, with those of the bridges read just now. */
  synchronized String scrape() {
    read();
    return meters.scrape();
  }

  private void read() {
    List<MultiGauge.Row<Number>> probabilityRows = new ArrayList<>();
    List<MultiGauge.Row<Number>> qualityRows = new ArrayList<>();
    try {
      for (Bridge bridge : fleet.bridges()) {
        fleet
            .summary(bridge.id())
            .ifPresent(
                summary -> {
                  probabilityRows.add(
                      MultiGauge.Row.of(
                          Tags.of("bridge", bridge.id()), summary.worstProbability()));
                  for (DataQuality.Status status : DataQuality.Status.values()) {
                    qualityRows.add(
                        MultiGauge.Row.of(
                            Tags.of("bridge", bridge.id(), "status", status.toString()),
                            status == summary.dataQuality() ? 1 : 0));
                  }
                });
      }
    } catch (Problem stillStarting) {
      return;
    }
    probabilities.register(probabilityRows, true);
    qualities.register(qualityRows, true);
  }
}
