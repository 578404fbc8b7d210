package io.spanwatch.sensors;

import io.spanwatch.ledger.Tally;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What some newly counted samples say about a sensor's health.
 *
 * @param lastSample null where they were all missing, or repeats
 */
public record SensorNews(@Nullable Instant lastSample, List<SensorResult.FaultKind> faults) {
  public static SensorNews in(Tally added) {
    Instant last = Peak.LAST_SAMPLE.timeIn(added);
    return new SensorNews(
        last,
        last == null
            ? List.of()
            : SensorSurvey.faults(added, last).stream().map(SensorResult.Fault::kind).toList());
  }
}
