package io.spanwatch.ingest.topics;

import java.util.List;

/** The names of one installation's topics. */
public record Topics(String prefix) {
  /** Checked vehicles, keyed by site and hour. */
  public String vehicles() {
    return prefix + "-vehicles";
  }

  /** Where a user's own producer writes vehicles as JSON. */
  public String vehiclesJson() {
    return prefix + "-vehicles-json";
  }

  /** Blocks of samples, keyed by bridge. They are deleted after their retention. */
  public String samples() {
    return prefix + "-samples";
  }

  /** Where a user's own producer writes samples as JSON. */
  public String samplesJson() {
    return prefix + "-samples-json";
  }

  /** Each sensor's counts by the hour, and its residue. They outlive the samples. */
  public String sensorCounts() {
    return prefix + "-sensor-counts";
  }

  /** Rows that could not be used, keyed by site. */
  public String rejected() {
    return prefix + "-rejected";
  }

  /** Repairs, inspections and acknowledgements, keyed by bridge. */
  public String events() {
    return prefix + "-events";
  }

  /**
   * The sites' withdrawals, keyed by site. A revocation is the withdrawal again, with its reason.
   */
  public String withdrawals() {
    return prefix + "-withdrawals";
  }

  /** Each bridge's assessments. */
  public String assessments() {
    return prefix + "-assessments";
  }

  /** A point for each bridge and day. */
  public String history() {
    return prefix + "-history";
  }

  /** Alerts that fire, change or resolve together, keyed by bridge. */
  public String alerts() {
    return prefix + "-alerts";
  }

  /** What the page and the API show. It has one partition, so its parts appear in order. */
  public String views() {
    return prefix + "-views";
  }

  /** Each alert receiver's position in the alerts topic, and the messages that it has refused. */
  public String receivers() {
    return prefix + "-receivers";
  }

  /** The topic by which Kafka Streams takes the counts of each site's hour to their bridge. */
  public String byBridge() {
    return prefix + "-by-bridge-repartition";
  }

  /** The version of all formats, and the number of partitions. */
  public String installation() {
    return prefix + "-installation";
  }

  /** The topics from which all else can be rebuilt. A backup holds these. */
  public List<String> ofRecord() {
    return List.of(withdrawals(), vehicles(), rejected(), events(), sensorCounts());
  }
}
