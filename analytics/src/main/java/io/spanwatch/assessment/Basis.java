package io.spanwatch.assessment;

import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ledger.counting.GroupTotals;
import io.spanwatch.quality.DataQuality;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The facts from which an assessment follows. It is small, and holds no assumption about the
 * future, so a forecast under other assumptions needs nothing else.
 *
 * @param measured null until some site has a monitored hour
 * @param entries the repairs and inspections that count
 * @param simultaneous null where each vehicle is counted alone
 */
public record Basis(
    Instant asOf,
    TrafficSummary traffic,
    DataQuality dataQuality,
    @Nullable FatigueDemand measured,
    List<FieldEntry> entries,
    GaugeResults gauges,
    @Nullable GroupTotals simultaneous) {

  RestsOn restsOn() {
    return RestsOn.of(measured != null, !gauges.fromGauges().isEmpty());
  }

  Basis with(FatigueDemand other) {
    return new Basis(asOf, traffic, dataQuality, other, entries, gauges, simultaneous);
  }
}
