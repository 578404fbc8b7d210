package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.GapRule;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.UpdateCodec;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.Withdrawal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Golden samples of version 2, and of withdrawals. Every later release must read them: never write
 * them anew.
 */
class SecondFormatsTest {
  private static final Instant AT = Instant.parse("2025-06-01T12:00:00.000123Z");
  private static final VehicleBatch OLD = StoredFormatsTest.BATCH;
  static final VehicleBatch BATCH =
      new VehicleBatch(
          OLD.site(),
          OLD.hour(),
          OLD.vehicles(),
          OLD.notes(),
          4,
          new Delivery("20250601-120000-0a1b2c3d", "http", "june.csv", AT),
          List.of(new VehicleBatch.RejectedRows(2, 1, 9)));
  static final Update COUNTED =
      new Update.Counted(
          "model",
          false,
          new HourCount(
              "north",
              7,
              Map.of(0, Tally.of(Cell.DAMAGE, 3, 4, 2.5e-7), 2, Tally.of(Cell.CYCLES, 3, 40, 1.5)),
              Tally.of(Cell.LANE_VEHICLES, 2, 0, 7),
              new GapRule(6, List.of())),
          List.of(new Passage("north", OLD.vehicles().get(0), 99, 3, 2.5e-7)));
  static final Withdrawal WITHDRAWAL =
      new Withdrawal(
          "w1",
          "north",
          AT,
          null,
          null,
          AT.minusSeconds(7_200),
          AT.minusSeconds(3_600),
          2,
          "Test loads",
          new Withdrawal.Revocation(AT.plusSeconds(60), "They were real"));

  @Test
  void theyReadAsTheyWereWritten() throws IOException {
    List<String> golden;
    try (InputStream in = getClass().getResourceAsStream("/format-2/records.txt")) {
      golden = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }

    assertThat(VehicleCodec.decode(HexFormat.of().parseHex(golden.get(0)))).isEqualTo(BATCH);
    assertThat(UpdateCodec.decode(HexFormat.of().parseHex(golden.get(1)))).isEqualTo(COUNTED);
    assertThat(StoredJson.read(golden.get(2).getBytes(StandardCharsets.UTF_8), Withdrawal.class))
        .isEqualTo(WITHDRAWAL);
  }
}
