package io.spanwatch.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestSensor;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.quality.Finding;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.List;

/** A 30 m span with one sensor, and the live way of counting it. */
final class GaugeBench {
  static final Instant START = Instant.parse("2024-05-01T10:00:00Z");

  final Bridge bridge;
  final MemoryArchive archive = new MemoryArchive();
  private PeriodsLeftOut leftOut;
  private CounterState state = CounterState.NEW;

  GaugeBench(TestSensor sensor) {
    this(SnCurve.named("AASHTO E"), sensor);
  }

  GaugeBench(SnCurve detail, TestSensor sensor) {
    bridge = TestBridge.span().spans(30).section("mid", 15, 0.035, detail).sensor(sensor).build();
    leftOut = PeriodsLeftOut.of(sensor.build());
  }

  GaugeBench send(double fromS, double rateHz, double... values) {
    return send(
        SampleBlock.atRate("G1", START.plusMillis(Math.round(fromS * 1_000)), rateHz, values));
  }

  /** The counter starts from its saved state for every block, as it does in the service. */
  GaugeBench send(SampleBlock block) {
    for (SampleBlock part : block.unbroken()) {
      SensorCounter counter = counter();
      counter.count(part, Temperatures.none());
      state = counter.state();
    }
    return this;
  }

  /** Withdraws hours that count from {@link #START}. */
  Withdrawal withdraw(int fromHour, int untilHour) {
    Withdrawal entry =
        leftOut.datedLast(
            new Withdrawal(
                "%012x".formatted(leftOut.withdrawals().size()),
                "span.G1",
                START,
                null,
                null,
                START.plusSeconds(3_600L * fromHour),
                START.plusSeconds(3_600L * untilHour),
                null,
                "",
                null));
    log(entry);
    return entry;
  }

  GaugeBench log(Withdrawal entry) {
    leftOut = leftOut.with(entry);
    counter().countAcrossHoursAgain();
    return this;
  }

  StandingCounts counts() {
    return new StandingCounts(archive, leftOut);
  }

  List<Finding> findings() {
    return surveyUnder(bridge).findings();
  }

  SensorResult result() {
    return resultUnder(bridge);
  }

  SensorResult resultUnder(Bridge other) {
    return surveyUnder(other).result();
  }

  private SensorSurvey surveyUnder(Bridge other) {
    TallyStore store = TallyStore.inMemory();
    counts().bookInto(store, other, other.sensors().get(0));
    return new SensorSurvey(other, other.sensors().get(0), store, Ledger.END_HOUR);
  }

  private SensorCounter counter() {
    return new SensorCounter(bridge, bridge.sensors().get(0), counts(), state);
  }
}
