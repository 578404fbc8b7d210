package io.spanwatch.streams.sensors;

/** Names a sensor within a fleet. */
record SensorKey(String bridge, String sensor) {
  /** The start of the keys of its records, in a store and in a topic. */
  String path() {
    return bridge + "/" + sensor + "/";
  }
}
