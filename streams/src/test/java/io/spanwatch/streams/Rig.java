package io.spanwatch.streams;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.NewDelivery;
import io.spanwatch.ingest.publish.VehicleBatcher;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.ReadOnce;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;

/** The topology under a wall clock that a test moves. The tests in app run it on a real broker. */
final class Rig implements AutoCloseable {
  /** A tandem of 100 kN axles 2 m apart does 90^3 / 14.4e11 of damage to either section. */
  static final String BRIDGE =
      """
      id: span
      opened: 2020-01-01
      lifetime_years: 50
      timezone: UTC
      structure: {spans_m: [20]}
      lanes: [{site: road, lane: 1, girder_share: 1}]
      sections:
        - {id: left, x_m: 10, section_modulus_m3: 0.01, detail: AASHTO C}
        - {id: right, x_m: 10, section_modulus_m3: 0.01, detail: AASHTO C}
      design_traffic: {model: FLM3, vehicles_per_year: 10}
      fatigue: {min_monitored_hours: 2}
      costs: {currency: EUR, initial: 1000000, maintenance_per_year: 1000, inspection_per_year: 500,
              failure: 2000000, repair: 100000, discount_rate: 0.05}
      """;

  static final Topics TOPICS = new Topics("spanwatch");

  private static final ReadOnce.Log LOG =
      new ReadOnce.Log() {
        @Override
        public String idOf(String topic) {
          return "";
        }

        @Override
        public long committed(String topic, int partition) {
          return 0;
        }
      };

  private final TopologyTestDriver driver;
  private final Queue<Runnable> background = new ArrayDeque<>();
  private boolean backgroundHeld;
  private Catalog catalog;
  private Instant now = Instant.parse("2025-06-01T12:00:00Z");

  Rig(Path folder) {
    configure(Map.of(), BRIDGE);
    Properties config = new Properties();
    config.put("state.dir", folder.toString());
    driver =
        new TopologyTestDriver(
            SpanwatchTopology.build(
                TOPICS, 1, () -> catalog, new SimpleMeterRegistry(), LOG, background::add),
            config,
            now);
  }

  void configure(Map<String, SiteSettings> sites, String... bridges) {
    catalog =
        new Catalog(
            Stream.of(bridges)
                .map(text -> BridgeFile.read(YamlFile.parse(text, Path.of("span.yaml")), sites))
                .toList(),
            sites);
  }

  /** These are all the withdrawals of the site, as the service would hand them to the catalog. */
  void withdraw(Withdrawal... withdrawals) {
    catalog = catalog.with(Map.of("road", List.of(withdrawals)));
  }

  Bridge bridge() {
    return catalog.revision("span").orElseThrow().bridge();
  }

  /** Sends one delivery, hour by hour. */
  void deliver(String id, List<Vehicle> vehicles) {
    vehicles.stream()
        .collect(Collectors.groupingBy(Vehicle::epochHour))
        .forEach(
            (hour, some) -> {
              VehicleBatch batch =
                  new VehicleBatch(
                      "road",
                      hour,
                      some,
                      Set.of(),
                      0,
                      new Delivery(id, "http", "", now),
                      List.of());
              send(TOPICS.vehicles(), VehicleCodec.key(batch), VehicleCodec.encode(batch));
            });
  }

  /** The keys that have been given a tombstone since the topic was last read. */
  List<String> deleted(String topic) {
    return driver
        .createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
        .readKeyValuesToList()
        .stream()
        .filter(record -> record.value == null)
        .map(record -> record.key)
        .toList();
  }

  Instant now() {
    return now;
  }

  /** Tandems one second apart. */
  void tandems(Instant from, int count, double axleKn) {
    table(
        IntStream.range(0, count)
            .mapToObj(i -> from.plusSeconds(i) + ",1," + axleKn + "," + axleKn + ",2\n")
            .collect(Collectors.joining()));
  }

  void table(String rows) {
    byte[] table =
        ("timestamp,lane,axle1_kn,axle2_kn,spacing1_m\n" + rows).getBytes(StandardCharsets.UTF_8);
    VehicleBatcher.send(
        Source.of("test", table),
        new ReadOptions("road", catalog::site, null, now),
        NewDelivery.by(NewDelivery.Route.HTTP, now, catalog),
        TOPICS,
        this::send);
  }

  void report(FieldEvent event) {
    send(TOPICS.events(), "span", StoredJson.write(event));
    settle();
  }

  void send(String topic, String key, byte[] value) {
    driver
        .createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
        .pipeInput(key, value);
  }

  void pass(Duration time) {
    now = now.plus(time);
    driver.advanceWallClockTime(time);
    while (!backgroundHeld && !background.isEmpty()) {
      background.remove().run();
    }
  }

  /** While it is held, the work that was given to other threads does not run. */
  void holdBackground(boolean held) {
    backgroundHeld = held;
  }

  /** Lets every timer have its turns. */
  void settle() {
    for (int turn = 0; turn < 20; turn++) {
      pass(Duration.ofSeconds(1));
    }
  }

  <T extends Record> T view(String bridge, View<T> view) {
    return StoredJson.read(
        driver
            .<String, byte[]>getKeyValueStore(SpanwatchTopology.VIEWS_STORE)
            .get(view.key(bridge)),
        view.type());
  }

  /** How often the bridge's vehicles have been counted from the start. */
  int generationsMade() {
    byte[] stored = driver.<String, byte[]>getKeyValueStore("bridges").get("generations/span");
    return Json.read(stored, JsonNode.class).path("next").asInt();
  }

  /** Fills the stores from lines of a store's name, a key, and a value in hex. */
  void load(List<String> lines) {
    for (String line : lines) {
      String[] parts = line.split(" ", 3);
      driver
          .<String, byte[]>getKeyValueStore(parts[0])
          .put(parts[1], HexFormat.of().parseHex(parts[2]));
    }
  }

  static String describe() {
    return SpanwatchTopology.build(
            TOPICS,
            1,
            () -> new Catalog(List.of(), Map.of()),
            new SimpleMeterRegistry(),
            LOG,
            Runnable::run)
        .describe()
        .toString()
        .replaceAll("extractor class: [^)]*", "chosen by the record");
  }

  Assessment assessment() {
    settle();
    return view("span", View.ASSESSMENT);
  }

  /** What has been written since the last call. */
  <T extends Record> List<T> read(String topic, Class<T> type) {
    return driver
        .createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(bytes -> StoredJson.read(bytes, type))
        .toList();
  }

  /** The alerts of one kind in each message since the last call. */
  List<List<Alert>> messages(String kind) {
    settle();
    return read(TOPICS.alerts(), AlertNotice.class).stream()
        .map(notice -> notice.alerts().stream().filter(alert -> alert.kind().equals(kind)).toList())
        .filter(alerts -> !alerts.isEmpty())
        .toList();
  }

  @Override
  public void close() {
    driver.close();
  }
}
