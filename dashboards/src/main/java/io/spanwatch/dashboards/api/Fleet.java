package io.spanwatch.dashboards.api;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.quality.LaneCalendar;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What the service knows. Results are empty until a bridge's first assessment. Any method may throw
 * a {@link Problem} with status 503 while the service is starting.
 */
public interface Fleet {
  /** In the order of their ids. */
  List<Bridge> bridges();

  Optional<Bridge> bridge(String id);

  /** Unless it is current, the results below may not fit {@link #bridge}. */
  ResultStatus status(String bridgeId);

  Optional<BridgeSummary> summary(String bridgeId);

  Optional<Assessment> assessment(String bridgeId);

  Optional<Basis> basis(String bridgeId);

  Optional<TrafficDetail> traffic(String bridgeId);

  /**
   * One point a day, oldest first, thinned evenly where there are more. The last is always there.
   */
  List<HistoryPoint> history(String bridgeId, int mostPoints);

  /** The calendar of each lane whose site has been assessed. */
  List<LaneCalendar> laneDays(String bridgeId);

  /** Empty until the sensor has a sample. */
  Optional<SensorTrace> trace(String bridgeId, String sensorId);

  /** Repairs and inspections in the order of recording, withdrawn ones included. */
  List<FieldEntry> log(String bridgeId);

  /** All that are firing, and the latest that have resolved. */
  List<Alert> alerts(String bridgeId);

  /** How long a site may send nothing before its data count as stale. */
  Duration silenceAllowed(String siteId);

  /** Sentences on what is wrong with the service: a broken edit, a sink that is down, a backlog. */
  List<String> problems();
}
