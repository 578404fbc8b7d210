package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.ingest.publish.Outlet;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.messages.View;

/** Sends a bridge's results to the topics that the page, InfluxDB and the alert receivers read. */
record ResultPublisher(Topics topics, Outlet outlet) {
  <T extends Record> void publish(String bridge, View<T> view, T value) {
    outlet.send(topics.views(), view.key(bridge), StoredJson.write(value));
  }

  void publish(Assessment assessment) {
    byte[] json = StoredJson.write(assessment);
    outlet.send(topics.assessments(), assessment.bridge(), json);
    outlet.send(topics.views(), View.ASSESSMENT.key(assessment.bridge()), json);
  }

  void publish(AlertNotice notice) {
    outlet.send(topics.alerts(), notice.bridge(), StoredJson.write(notice));
  }
}
