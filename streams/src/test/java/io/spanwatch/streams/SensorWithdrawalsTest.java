package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.sensors.Removal;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.streams.sensors.SensorInput;
import io.spanwatch.streams.sensors.SensorWithdrawals;
import io.spanwatch.traffic.Withdrawal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each damage is the sum of range^3 over cycles counted by hand, over AASHTO C's 14.4e11. */
class SensorWithdrawalsTest {
  private static final Instant START = Instant.parse("2021-01-01T00:00:00Z");

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void start() {
    rig = new Rig(folder);
    rig.configure(Map.of(), StoredFormatsTest.GAUGED);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void takesTheBlocksThatStillWaitAndNoneThatComeAfterIt() {
    rig.tandems(START, 1, 100);
    send(0, "0, 1000, 0");
    Withdrawal withdrawal = withdraw(0);
    send(0, "0, 10, 0");

    assertDamage(1e3);
    assertThat(answer().removes()).isNotNull().extracting(Removal::samples).isEqualTo(3L);

    ask(withdrawal.revoke(new Withdrawal.Revocation(rig.now(), "")));
    ask(withdrawal);
    assertDamage(1e3);
    assertThat(rig.view("span", SensorWithdrawals.answers("G1")).answers().get(1).refusal())
        .contains("both would count");
    assertThat(sensor().withdrawals()).containsExactly(withdrawal.id());
  }

  @Test
  void anExclusionAppliesToWhatIsStoredAndLosesNothing() {
    rig.tandems(START, 1, 100);
    send(0, "0, 80, 30");
    send(3_600, "900, -900, 900");
    send(7_200, "50, 20, 100, 0");
    SensorResult whole = sensor();

    rig.configure(
        Map.of(),
        StoredFormatsTest.GAUGED.replace(
            "unit: MPa",
            "unit: MPa, exclusions: [{from: 2021-01-01T01:00, until: 2021-01-01T01:01}]"));
    assertDamage(8e3 + 216e3 + 1e6);

    rig.configure(Map.of(), StoredFormatsTest.GAUGED);
    assertThat(sensor()).isEqualTo(whole);
  }

  @Test
  void aLongWithdrawalReachesEveryHour() {
    rig.tandems(START, 1, 100);
    IntStream.range(0, 600).forEach(hour -> send(3_600 * hour, "0, 10, 0"));
    Withdrawal most =
        new Withdrawal(
            "00000000000a",
            "span.G1",
            rig.now(),
            null,
            null,
            START.plusSeconds(3_600),
            START.plusSeconds(3_600 * 599),
            null,
            "",
            null);

    ask(most);
    // How many blocks a tick counts depends on the machine.
    for (int turn = 0; turn < 50 && sensor().withdrawals().isEmpty(); turn++) {
      rig.settle();
    }

    assertDamage(2e3);
    assertThat(answer().removes()).isNotNull().extracting(Removal::hours).isEqualTo(598);
  }

  /** The golden stores hold the samples 0, 80 and 30. */
  @Test
  void theFirstReleasesSamplesAreRepeatedContradictedAndWithdrawn() throws IOException {
    rig.load(StoredFormatsTest.text("stores.txt").lines().toList());
    send(0, "0, 80");
    send(2, "30");
    assertDamage((512e3 + 125e3) / 2);

    send(3_600, "900, -900");
    withdraw(1);
    assertDamage((512e3 + 125e3) / 2);

    send(0, "0, 70");
    rig.settle();
    send(2, "30");
    assertThat(sensor().samples()).isEqualTo(6);

    withdraw(0);
    send(0, "0, 10, 0");
    assertDamage(1e3);
  }

  private void send(int second, String values) {
    rig.send(
        Rig.TOPICS.samplesJson(),
        "G1",
        "{\"start\": \"%s\", \"rate_hz\": 1, \"values\": [%s]}"
            .formatted(START.plusSeconds(second), values)
            .getBytes(StandardCharsets.UTF_8));
  }

  private Withdrawal withdraw(int hour) {
    Instant from = START.plusSeconds(3_600L * hour);
    Withdrawal withdrawal =
        new Withdrawal(
            "00000000000" + hour,
            "span.G1",
            rig.now(),
            null,
            null,
            from,
            from.plusSeconds(1),
            null,
            "",
            null);
    ask(withdrawal);
    return withdrawal;
  }

  private void ask(Withdrawal withdrawal) {
    rig.send(
        Rig.TOPICS.samples(),
        "span",
        new SensorInput.Request("request", "G1", withdrawal, false).encode());
  }

  private SensorWithdrawals.Answer answer() {
    return rig.view("span", SensorWithdrawals.answers("G1")).answers().get(0);
  }

  private SensorResult sensor() {
    return rig.assessment().sensors().get(0);
  }

  private void assertDamage(double cubes) {
    assertThat(sensor().measuredDamage()).isCloseTo(cubes / 14.4e11, withinPercentage(1e-3));
  }
}
