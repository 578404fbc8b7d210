package io.spanwatch.streams.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RecordSizeTest {
  @Test
  void aLargeRecordPassesIfItFitsOnceCompressed() {
    byte[] noise = new byte[12_000_000];
    assertThat(RecordSize.checked("zeros", noise)).isSameAs(noise);

    new Random(1).nextBytes(noise);
    assertThatThrownBy(() -> RecordSize.checked("noise", noise))
        .hasMessageContaining("noise would take 12.0 MB");
    assertThatThrownBy(() -> RecordSize.checked("zeros", new byte[20_000_000]))
        .hasMessageContaining("20.0 MB");
  }
}
