package io.spanwatch.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestSensor;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** A 30 m span with one sensor, and the live way of counting it. */
final class GaugeBench {
  static final Instant START = Instant.parse("2024-05-01T10:00:00Z");

  final Bridge bridge;
  final TallyStore store = TallyStore.inMemory();
  final Map<Instant, MinuteStatistics> minutes = new TreeMap<>();
  private final Coverage.Store coverage = Coverage.Store.inMemory();
  private double[] state = {};

  GaugeBench(TestSensor sensor) {
    this(SnCurve.named("AASHTO E"), sensor);
  }

  GaugeBench(SnCurve detail, TestSensor sensor) {
    bridge = TestBridge.span().spans(30).section("mid", 15, 0.035, detail).sensor(sensor).build();
  }

  GaugeBench send(double fromS, double rateHz, double... values) {
    return send(
        SampleBlock.atRate("G1", START.plusMillis(Math.round(fromS * 1_000)), rateHz, values));
  }

  /** The counter starts from its saved state for every block, as it does in the service. */
  GaugeBench send(SampleBlock block) {
    SensorCounter counter = new SensorCounter(bridge, bridge.sensors().get(0), coverage, state);
    SensorLedger ledger = new SensorLedger(store, "G1");
    SensorCounter.Sink sink =
        new SensorCounter.Sink() {
          @Override
          public void hour(int hour, Tally tally) {
            ledger.add(hour, tally);
          }

          @Override
          public void minute(MinuteStatistics part) {
            minutes.merge(part.minute(), part, MinuteStatistics::plus);
          }
        };
    for (SampleBlock part : block.unbroken()) {
      counter.count(part, Temperatures.none(), sink);
    }
    ledger.setResidue(counter.residue());
    state = counter.state();
    return this;
  }

  SensorResult result() {
    return resultUnder(bridge);
  }

  SensorResult resultUnder(Bridge other) {
    return new SensorSurvey(other, other.sensors().get(0), store, Ledger.END_HOUR).result();
  }
}
