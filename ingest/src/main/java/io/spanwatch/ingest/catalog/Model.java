package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;

/** A bridge with its fingerprints, which are worked out once. */
public record Model(Bridge bridge, String fingerprint, String countingFingerprint) {
  public static Model of(Bridge bridge) {
    return new Model(bridge, bridge.fingerprint(), bridge.countingFingerprint());
  }

  public String id() {
    return bridge.id();
  }
}
