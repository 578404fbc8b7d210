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

/** Sends a bridge's results to the topics that the page, InfluxDB and the alert receivers read. */
record ResultPublisher(Topics topics, Outlet outlet) {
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
    outlet.send(topics.views(), View.BEHIND.key(bridge), null);
    outlet.send(topics.views(), View.BASIS.key(bridge), basisJson);
    outlet.send(topics.views(), View.TRAFFIC.key(bridge), trafficJson);
  }

  /** Leaves the assessment to whoever asks for it. */
  void publishBasis(BridgeRevision revision, Basis basis, TrafficDetail traffic) {
    publish(revision.id(), View.BASIS, basis);
    publish(revision.id(), View.BEHIND, new View.Behind(revision.fingerprint()));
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
