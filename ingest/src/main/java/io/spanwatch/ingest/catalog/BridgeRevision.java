package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.BridgeFingerprints;

/** One revision of a bridge file, with its fingerprints, which are worked out once. */
public record BridgeRevision(Bridge bridge, String fingerprint, String countingFingerprint) {
  public static BridgeRevision of(Bridge bridge) {
    return new BridgeRevision(
        bridge, BridgeFingerprints.ofFile(bridge), BridgeFingerprints.ofCounting(bridge));
  }

  public String id() {
    return bridge.id();
  }
}
