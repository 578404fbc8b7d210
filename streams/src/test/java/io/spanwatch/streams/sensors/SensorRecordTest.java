package io.spanwatch.streams.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.sensors.CountedHour;
import io.spanwatch.sensors.CounterState;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.OpenReversals;
import io.spanwatch.sensors.Recording;
import io.spanwatch.traffic.Withdrawal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** These records are kept for good, so each version of each must read for ever. */
class SensorRecordTest {
  private static final Tally TALLY = Tally.of(Cell.SENSOR_SUMS, 0, 0, 3);
  private static final MinuteStatistics MINUTE =
      new MinuteStatistics(Hours.start(2).plusSeconds(60), 3, -1, 2, 0.5, 1);
  private static final OpenReversals REVERSALS =
      new OpenReversals(7, 5, 0, new double[] {0, 2}, new double[] {0});

  @Test
  void anHourOfVersion1StillReads() {
    CountedHour read =
        ((SensorRecord.Hour)
                read("4801024731020a540101808080a005c010020504010103bfe10340bfc003bfe003"))
            .counted();

    assertThat(read.tally()).isEqualTo(TALLY);
    assertThat(read.recordings().get(0).spansUs()).containsExactly(5, 9);
    assertThat(read.minutes()).containsExactly(MINUTE);
  }

  @Test
  void aStateOfVersion1StillReads() {
    CounterState read =
        ((SensorRecord.Open) read("4f01024731030240fff0030a540101808080a005c010")).state();

    assertThat(read.numbers()).isEqualTo(new double[] {2, Double.NaN});
    assertThat(read.firstRelease()).isTrue();
  }

  @Test
  void theCurrentVersionsKeepTheirForm() {
    Recording recording =
        new Recording(
            new long[] {5, 9},
            List.of(new Recording.Second(3, 2, 70_000), new Recording.Second(4, 2, 9)),
            List.of());
    Withdrawal withdrawal =
        new Withdrawal(
            "0123456789ab",
            "span.G1",
            Hours.start(9),
            null,
            null,
            Hours.start(2),
            Hours.start(3),
            null,
            "",
            null);
    List<SensorRecord> records =
        List.of(
            new SensorRecord.Hour(
                "G1",
                2,
                6,
                new CountedHour(TALLY, List.of(recording), List.of(MINUTE), List.of(REVERSALS))),
            new SensorRecord.Open(
                "G1", 3, new CounterState(new double[] {2}, false, List.of(REVERSALS))),
            new SensorRecord.Minutes("G1", 2, List.of(MINUTE), true));
    List<String> golden =
        List.of(
            "480202473102060a540101808080a005c010010205040002e1c508030212010103bfe10340bfc003bfe003010e0500020040000100",
            "4f0202473103014000010e0500020040000100",
            "4d0102473102010103bfe10340bfc003bfe00301");

    assertThat(records).map(one -> HexFormat.of().formatHex(one.encode())).isEqualTo(golden);
    assertThat(golden).map(hex -> HexFormat.of().formatHex(read(hex).encode())).isEqualTo(golden);
    SensorRecord logged = new SensorRecord.Logged("G1", withdrawal);
    assertThat(read(HexFormat.of().formatHex(logged.encode()))).isEqualTo(logged);
  }

  private static SensorRecord read(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    for (int length = 0; length < bytes.length; length++) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> SensorRecord.decode(cut)).isInstanceOf(FormatException.class);
    }
    return SensorRecord.decode(bytes);
  }
}
