package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.sensors.Coverage;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.SensorLedger;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.sensors.SensorSurvey;
import io.spanwatch.sensors.Temperatures;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** A 30 m span with sensors, and the live way of counting them. */
final class GaugeBench {
  static final Instant START = Instant.parse("2024-05-01T10:00:00Z");

  final Bridge bridge;
  final TallyStore store = TallyStore.inMemory();
  final Map<Instant, MinuteStatistics> minutes = new TreeMap<>();
  private final Coverage.Store coverage = Coverage.Store.inMemory();
  private double[] state = {};

  /** The first sensor is the one that is counted. */
  GaugeBench(String detail, String sensors) {
    String yaml =
        """
        id: span
        opened: 1995-01-01
        lifetime_years: 75
        timezone: UTC
        structure: {spans_m: [30]}
        lanes: [{site: road, lane: 1, girder_share: 0.6}]
        sections: [{id: mid, x_m: 15, section_modulus_m3: 0.035, detail: %s}]
        design_traffic: {model: FLM3, vehicles_per_year: 125000}
        sensors: [%s]
        costs: {currency: USD, initial: 9, maintenance_per_year: 0, inspection_per_year: 0,
                failure: 9, repair: 1, discount_rate: 0.02}
        """;
    bridge =
        BridgeFile.read(
            YamlFile.parse(yaml.formatted(detail, sensors), Path.of("span.yaml")), Map.of());
  }

  static GaugeBench gauge(String keys) {
    return new GaugeBench("AASHTO E", "{id: G1, section: mid, unit: MPa, " + keys + "}");
  }

  GaugeBench send(double fromS, double rateHz, double... values) {
    return send(
        SampleBlock.atRate("G1", START.plusMillis(Math.round(fromS * 1_000)), rateHz, values));
  }

  /** Both the block and the counter pass through their stored forms. */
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
      counter.count(SampleCodec.decode(SampleCodec.encode(part)), Temperatures.none(), sink);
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
