package io.spanwatch.streams.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.sensors.MinuteStatistics;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** These records are kept for good, so version 1 of each must read for ever. */
class SensorRecordTest {
  private static final Tally TALLY = Tally.of(Cell.SENSOR_SUMS, 0, 0, 3);

  @Test
  void anHourKeepsItsForm() {
    MinuteStatistics minute =
        new MinuteStatistics(Hours.start(2).plusSeconds(60), 3, -1, 2, 0.5, 1);
    SensorRecord.Hour read =
        (SensorRecord.Hour)
            readBack(
                new SensorRecord.Hour("G1", 2, TALLY, new long[] {5, 9}, List.of(minute)),
                "4801024731020a540101808080a005c010020504010103bfe10340bfc003bfe003");
    assertThat(read.tally()).isEqualTo(TALLY);
    assertThat(read.spansUs()).containsExactly(5, 9);
    assertThat(read.minutes()).containsExactly(minute);
  }

  @Test
  void aResidueKeepsItsForm() {
    SensorRecord.Open read =
        (SensorRecord.Open)
            readBack(
                new SensorRecord.Open("G1", 3, new double[] {2, Double.NaN}, TALLY),
                "4f01024731030240fff0030a540101808080a005c010");
    assertThat(read.state()).isEqualTo(new double[] {2, Double.NaN});
    assertThat(read.residue()).isEqualTo(TALLY);
  }

  private static SensorRecord readBack(SensorRecord kept, String hex) {
    assertThat(HexFormat.of().formatHex(kept.encode())).isEqualTo(hex);
    byte[] bytes = HexFormat.of().parseHex(hex);
    for (int length = 0; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> SensorRecord.decode(cut)).isInstanceOf(FormatException.class);
    }
    return SensorRecord.decode(bytes);
  }
}
