package io.spanwatch.ingest.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.bridge.BridgeFingerprints;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BridgeRevisionTest {
  /** The digests are those that the first release gives. Stored state is found by them. */
  @Test
  void fingerprintsStayAsTheyWereReleased() throws URISyntaxException {
    Path folder = Path.of(BridgeRevisionTest.class.getResource("/format-1").toURI());
    BridgeRevision revision = Catalog.read(folder).revision("all").orElseThrow();

    assertThat(revision.fingerprint()).isEqualTo("023d91a4edc3dc2e");
    assertThat(BridgeFingerprints.ofCounting(revision.bridge())).isEqualTo("67588483beac0b32");
  }
}
