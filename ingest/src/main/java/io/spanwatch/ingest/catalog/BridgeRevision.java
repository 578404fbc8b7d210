package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.BridgeFingerprints;

/** One revision of a bridge file, with its fingerprints, which are worked out once. */
public record BridgeRevision(Bridge bridge, String fingerprint, String countingFingerprint) {
  /**
   * Raise it when a release changes what a vehicle adds to a tally, so that every stored vehicle is
   * counted again. Version 2 keeps damage by lane, and the largest effects of vehicles together.
   */
  private static final int TALLY_VERSION = 2;

  public static BridgeRevision of(Bridge bridge) {
    return new BridgeRevision(
        bridge,
        BridgeFingerprints.ofFile(bridge),
        BridgeFingerprints.ofCounting(bridge) + "." + TALLY_VERSION);
  }

  public String id() {
    return bridge.id();
  }
}
