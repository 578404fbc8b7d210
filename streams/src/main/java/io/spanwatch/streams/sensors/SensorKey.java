package io.spanwatch.streams.sensors;

/** Identifies a sensor by the id of its bridge and its own id. */
record SensorKey(String bridge, String sensor) {
  /**
   * Returns the prefix of this sensor's keys, both in the state store and in the sensor counts
   * topic.
   */
  String path() {
    return bridge + "/" + sensor + "/";
  }
}
