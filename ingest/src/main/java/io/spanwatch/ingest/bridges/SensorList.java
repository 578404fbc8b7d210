package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.samples.SampleUnit;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.DateOrder;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.TimePart;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.FindingKind;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code sensors} of a bridge file. */
final class SensorList {
  private static final int MOST_SENSORS = 1_000;
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** No gauge on a bridge in service reads this much, so it is at the end of its range. */
  private static final double OUT_OF_RANGE_MPA = 1_500;

  private static final List<String> KEYS =
      List.of(
          "id",
          "kind",
          "unit",
          "column",
          "timezone",
          "start",
          "date_order",
          "decimal_mark",
          "date_pattern",
          "delimiter",
          "encoding",
          "header",
          "time_column",
          "time_unit",
          "rate_hz",
          "missing_values",
          "range",
          "stuck_after_s",
          "silent_after_s",
          "max_gap_s",
          "reorder_s",
          "alert_above",
          "alert_below",
          "exclusions",
          "section");
  private static final List<String> GAUGE_KEYS =
      List.of(
          "elastic_modulus_gpa",
          "microstrain_per_count",
          "gate_mpa",
          "residue_cap",
          "spike_mpa",
          "drop_spikes",
          "temperature",
          "corrects",
          "replaces_model",
          "min_hours",
          "compare_from",
          "change_share",
          "confirmations");

  private final List<String> sectionIds;
  private final @Nullable ZoneId bridgeZone;

  /** The gauge that each section rests on. */
  private final Map<String, String> taken = new HashMap<>();

  private SensorList(List<Section> sections, @Nullable ZoneId bridgeZone) {
    this.sectionIds = sections.stream().map(Section::id).toList();
    this.bridgeZone = bridgeZone;
  }

  static List<Sensor> read(List<YamlNode> items, List<Section> sections, @Nullable ZoneId zone) {
    SensorList list = new SensorList(sections, zone);
    Map<String, Sensor> sensors = new LinkedHashMap<>();
    for (YamlNode item : items) {
      if (sensors.size() == MOST_SENSORS) {
        throw item.error("a bridge has at most " + MOST_SENSORS + " sensors");
      }
      Sensor sensor = list.sensor(item);
      if (sensors.putIfAbsent(sensor.id(), sensor) != null) {
        throw item.error("two sensors have the id '" + sensor.id() + "'");
      }
    }
    for (YamlNode item : items) {
      if (item.has("temperature")) {
        YamlNode name = item.get("temperature").get("sensor");
        Sensor channel = sensors.get(name.text());
        if (channel == null || channel.kind() != Sensor.Kind.TEMPERATURE) {
          throw name.error(
              "'" + name.text() + "' is no sensor of this bridge with 'kind: temperature'");
        }
      }
    }
    return List.copyOf(sensors.values());
  }

  private Sensor sensor(YamlNode item) {
    item.allow(Stream.concat(KEYS.stream(), GAUGE_KEYS.stream()).toArray(String[]::new));
    String id = item.get("id").id();
    Sensor.Kind kind =
        item.find("kind").map(value -> value.choice(Sensor.Kind.class)).orElse(Sensor.Kind.STRAIN);
    if (item.given("unit").isEmpty()) {
      throw item.error(
          "sensor "
              + id
              + " needs its 'unit', which is never guessed"
              + (kind == Sensor.Kind.STRAIN ? ": strain, microstrain, MPa or counts" : ""));
    }
    Sensor.Logging logging = logging(item, id);
    String unit = item.get("unit").text();
    if (kind == Sensor.Kind.STRAIN) {
      SampleUnit strain =
          SampleUnit.named(unit)
              .filter(SampleUnit::isStrain)
              .orElseThrow(
                  () ->
                      item.get("unit")
                          .error(
                              "expected strain, microstrain, MPa or counts, not '"
                                  + unit
                                  + "'; another channel needs its 'kind'"));
      Gauge gauge = gauge(item, id, strain, logging);
      double range =
          strain == SampleUnit.COUNTS ? Integer.MAX_VALUE : OUT_OF_RANGE_MPA / gauge.mpaPerUnit();
      return new Sensor(
          id,
          kind,
          strain.toString(),
          logging,
          limits(item, range, 300, 2, 600),
          gauge,
          review(item, logging));
    }
    for (String key : GAUGE_KEYS) {
      if (item.has(key)) {
        throw item.get(key)
            .error("only a strain gauge has it, and " + id + " is of the kind " + kind);
      }
    }
    item.find("section").ifPresent(this::section);
    boolean temperature = kind == Sensor.Kind.TEMPERATURE;
    if (temperature && SampleUnit.named(unit).filter(SampleUnit.CELSIUS::equals).isEmpty()) {
      throw item.get("unit").error("a temperature is in degC, not '" + unit + "'");
    }
    return new Sensor(
        id,
        kind,
        temperature ? "degC" : unit,
        logging,
        limits(item, temperature ? 150 : NO_LIMIT, 86_400, 3_600, 7_200),
        null,
        review(item, logging));
  }

  private static Sensor.Review review(YamlNode item, Sensor.Logging logging) {
    List<Confirmation> confirmations = new ArrayList<>();
    for (YamlNode entry : item.items("confirmations")) {
      Confirmation one =
          SiteSettings.confirmationIn(
              entry.allow("kind", "from", "until", "note"), logging.timezone());
      if (one.kind() != FindingKind.CLOCK_STEP && one.kind() != FindingKind.IMPLAUSIBLE_STRAIN) {
        throw entry.get("kind").error("a gauge's findings are clock-step and implausible-strain");
      }
      confirmations.add(one);
    }
    return new Sensor.Review(SiteSettings.exclusionsIn(item, logging.timezone()), confirmations);
  }

  private Sensor.Logging logging(YamlNode item, String id) {
    ZoneId zone = item.find("timezone").map(YamlNode::zone).orElse(bridgeZone);
    Notation notation = Notation.read(item);
    return new Sensor.Logging(
        item.find("column").map(YamlNode::text).orElse(id),
        zone,
        item.find("start")
            .map(start -> start.instant(Objects.requireNonNullElse(zone, ZoneOffset.UTC)))
            .orElse(null),
        notation.dateOrder() == DateOrder.UNKNOWN
            ? null
            : notation.dateOrder() == DateOrder.DAY_FIRST,
        notation.decimalMark() == DecimalMark.UNKNOWN
            ? null
            : notation.decimalMark() == DecimalMark.COMMA,
        item.items("missing_values").stream().map(YamlNode::number).toList(),
        mapping(item, notation));
  }

  private static Sensor.Mapping mapping(YamlNode item, Notation notation) {
    if (item.has("rate_hz") && (item.has("time_column") || item.has("time_unit"))) {
      throw item.get("rate_hz")
          .error(
              "it is for files with no times, so it cannot go with 'time_column' or 'time_unit'");
    }
    Charset encoding = notation.encoding();
    return new Sensor.Mapping(
        item.find("time_column").map(SensorList::timeColumns).orElse(Map.of()),
        item.find("time_unit")
            .map(
                unit ->
                    CountUnit.named(unit.text())
                        .orElseThrow(() -> unit.error("expected " + CountUnit.CHOICES))
                        .toString())
            .orElse(null),
        item.find("rate_hz").map(rate -> rate.between(1e-5, 100_000)).orElse(null),
        notation.datePattern(),
        item.items("header").stream().map(YamlNode::text).toList(),
        notation.delimiter(),
        encoding == null ? null : encoding.name());
  }

  private static Map<String, String> timeColumns(YamlNode node) {
    if (!node.isMapping()) {
      return Map.of(TimePart.TIMESTAMP.toString(), node.text());
    }
    node.allow(Stream.of(TimePart.values()).map(String::valueOf).toArray(String[]::new));
    Map<String, String> names = new HashMap<>();
    for (TimePart part : TimePart.values()) {
      node.find(part.toString()).ifPresent(name -> names.put(part.toString(), name.text()));
    }
    return Map.copyOf(names);
  }

  private static Sensor.Limits limits(
      YamlNode item, double range, double stuckS, double gapS, double silentS) {
    double[] ends = item.find("range").map(YamlNode::numbers).orElse(new double[] {-range, range});
    if (ends.length != 2 || ends[0] >= ends[1]) {
      throw item.get("range").error("expected [lowest, highest], in the sensor's unit");
    }
    double below = item.find("alert_below").map(YamlNode::number).orElse(-NO_LIMIT);
    double above = item.find("alert_above").map(YamlNode::number).orElse(NO_LIMIT);
    if (below >= above) {
      throw item.get("alert_below").error("it must be less than 'alert_above'");
    }
    return new Sensor.Limits(
        ends[0],
        ends[1],
        item.number("stuck_after_s", 0.1, 1e9, stuckS),
        item.number("silent_after_s", 1, 1e9, silentS),
        item.number("max_gap_s", 0.001, 86_400, gapS),
        item.number("reorder_s", 0, 86_400, 10),
        below,
        above);
  }

  private Gauge gauge(YamlNode item, String id, SampleUnit unit, Sensor.Logging logging) {
    if (unit != SampleUnit.COUNTS && item.has("microstrain_per_count")) {
      throw item.get("microstrain_per_count").error("it needs 'unit: counts'");
    }
    double mpaPerMicrostrain = Double.NaN;
    if (unit != SampleUnit.MPA || item.has("temperature") || item.has("elastic_modulus_gpa")) {
      mpaPerMicrostrain = item.get("elastic_modulus_gpa").between(1, 1_000) / 1_000;
    }
    double mpaPerUnit =
        switch (unit) {
          case STRAIN -> mpaPerMicrostrain * 1e6;
          case MICROSTRAIN -> mpaPerMicrostrain;
          case COUNTS -> mpaPerMicrostrain * item.get("microstrain_per_count").between(1e-9, 1e4);
          default -> 1;
        };
    Gauge.Thermal thermal = null;
    if (item.has("temperature")) {
      YamlNode block = item.get("temperature").allow("sensor", "microstrain_per_degc");
      double microstrain = block.get("microstrain_per_degc").between(-200, 200);
      thermal =
          new Gauge.Thermal(
              block.get("sensor").id(), microstrain * (mpaPerMicrostrain / mpaPerUnit));
    }
    String section = section(item.get("section"));
    return new Gauge(
        section,
        mpaPerUnit,
        item.number("gate_mpa", 0, 1_000, 0),
        item.find("residue_cap").map(cap -> cap.whole(4, 50_000)).orElse(10_000),
        item.number("spike_mpa", 0.1, 1e6, 50),
        item.find("drop_spikes").map(YamlNode::yesOrNo).orElse(false),
        thermal,
        use(item, id, section, Objects.requireNonNullElse(logging.timezone(), ZoneOffset.UTC)));
  }

  private Gauge.Use use(YamlNode item, String id, String section, ZoneId zone) {
    boolean alone = item.find("replaces_model").map(YamlNode::yesOrNo).orElse(false);
    if (alone) {
      take(section, id, item.get("replaces_model"));
    }
    List<String> corrects = List.of();
    if (item.has("corrects")) {
      YamlNode names = item.get("corrects");
      if (!names.isList() && !names.text().equals("all")) {
        throw names.error("expected a list of sections, such as [" + section + "], or all");
      }
      corrects =
          names.isList()
              ? names.items().stream().map(this::section).distinct().toList()
              : sectionIds.stream().filter(other -> !(alone && other.equals(section))).toList();
      corrects.forEach(other -> take(other, id, names));
    }
    return new Gauge.Use(
        corrects,
        alone,
        item.number("min_hours", 0, 1e6, 12),
        item.find("compare_from").map(from -> from.instant(zone)).orElse(null),
        item.number("change_share", 0.005, 10, 0.05));
  }

  private void take(String section, String gauge, YamlNode where) {
    String other = taken.putIfAbsent(section, gauge);
    if (other != null) {
      throw where.error(
          "section "
              + section
              + " rests on gauge "
              + other
              + " already; a section is corrected by one gauge, or replaced by one");
    }
  }

  private String section(YamlNode name) {
    if (!sectionIds.contains(name.text())) {
      throw name.error(
          "unknown section '"
              + name.text()
              + "'; the nearest is '"
              + NearestName.to(name.text(), sectionIds)
              + "'");
    }
    return name.text();
  }
}
