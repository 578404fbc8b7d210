package io.spanwatch.streams.messages;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.quality.LaneCalendar;
import java.util.List;

/** One of the documents that are published about each bridge for the page and the API. */
public record View<T extends Record>(String name, Class<T> type) {
  public static final View<Assessment> ASSESSMENT = new View<>("assessment", Assessment.class);
  public static final View<Basis> BASIS = new View<>("basis", Basis.class);
  public static final View<TrafficDetail> TRAFFIC = new View<>("traffic", TrafficDetail.class);
  public static final View<BridgeSummary> SUMMARY = new View<>("summary", BridgeSummary.class);
  public static final View<Behind> BEHIND = new View<>("behind", Behind.class);
  public static final View<Log> LOG = new View<>("log", Log.class);
  public static final View<Alerts> ALERTS = new View<>("alerts", Alerts.class);
  public static final View<Status> STATUS = new View<>("status", Status.class);

  /** Present while the published assessment is older than the basis, which is of this file. */
  public record Behind(String fileFingerprint) {}

  /** Repairs and inspections in the order of recording. */
  public record Log(List<FieldEntry> entries) {}

  /** Those that are firing, and the latest that have resolved. */
  public record Alerts(List<Alert> alerts) {}

  /**
   * The status according to the instance that processes the bridge, with the fingerprint of the
   * file that it has.
   */
  public record Status(String fileFingerprint, ResultStatus status) {}

  /** The calendars of one site's lanes. */
  public record LaneDays(List<LaneCalendar> lanes) {}

  public static View<LaneDays> laneDays(String site) {
    return new View<>("lane-days/" + site, LaneDays.class);
  }

  /** The start of the keys of a site's deliveries. No bridge's id holds a colon. */
  public static String deliveriesOf(String site) {
    return "site:" + site + "/";
  }

  public static View<SensorTrace> trace(String sensor) {
    return new View<>("trace/" + sensor, SensorTrace.class);
  }

  public String key(String bridge) {
    return bridge + "/" + name;
  }
}
