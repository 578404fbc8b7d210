package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.publish.Outlet;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.RecordSize;
import java.util.HashMap;
import java.util.Map;

/** Sends a bridge's results to the topics that the page, InfluxDB and the alert receivers read. */
final class ResultPublisher {
  private final Topics topics;
  private final Outlet outlet;

  /** By bridge, what {@link View#BEHIND} is known to say. */
  private final Map<String, String> behind = new HashMap<>();

  ResultPublisher(Topics topics, Outlet outlet) {
    this.topics = topics;
    this.outlet = outlet;
  }

  <T extends Record> void publish(String bridge, View<T> view, T value) {
    outlet.send(topics.views(), view.key(bridge), encode(view, value));
  }

  /** Sends all three, or none if any is too large. */
  void publish(Assessment assessment, Basis basis, TrafficDetail traffic) {
    String bridge = assessment.bridge();
    byte[] json = encode(View.ASSESSMENT, assessment);
    byte[] basisJson = encode(View.BASIS, basis);
    byte[] trafficJson = encode(View.TRAFFIC, traffic);
    outlet.send(topics.assessments(), bridge, json);
    outlet.send(topics.views(), View.ASSESSMENT.key(bridge), json);
    behind.remove(bridge);
    outlet.send(topics.views(), View.BEHIND.key(bridge), null);
    outlet.send(topics.views(), View.BASIS.key(bridge), basisJson);
    outlet.send(topics.views(), View.TRAFFIC.key(bridge), trafficJson);
  }

  /** Leaves the assessment to whoever asks for it. */
  void publishBasis(BridgeRevision revision, Basis basis, TrafficDetail traffic) {
    byte[] basisJson = encode(View.BASIS, basis);
    boolean newFile =
        !revision.fingerprint().equals(behind.put(revision.id(), revision.fingerprint()));
    // No reader may take the basis of one file for that of another.
    if (newFile) {
      outlet.send(topics.views(), View.BEHIND.key(revision.id()), null);
    }
    outlet.send(topics.views(), View.BASIS.key(revision.id()), basisJson);
    if (newFile) {
      publish(revision.id(), View.BEHIND, new View.Behind(revision.fingerprint()));
    }
    publish(revision.id(), View.TRAFFIC, traffic);
  }

  private static <T extends Record> byte[] encode(View<T> view, T value) {
    return RecordSize.checked("its result (" + view.name() + ")", StoredJson.write(value));
  }

  void publish(AlertNotice notice) {
    outlet.send(
        topics.alerts(),
        notice.bridge(),
        RecordSize.checked("its alerts", StoredJson.write(notice)));
  }
}
