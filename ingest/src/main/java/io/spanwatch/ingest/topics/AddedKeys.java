package io.spanwatch.ingest.topics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanwatch.assessment.Adjustment;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.RestsOn;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.Verdict;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.Json;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.quality.DataQuality;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives a result that the first release stored the keys that it lacks. Such a result is shown only
 * until its bridge has been assessed again, which starts by itself. What cannot be told from it is
 * filled in on the safe side: a repair that falls in the running year counts as due.
 */
final class AddedKeys {
  private AddedKeys() {}

  static ObjectNode fillIn(ObjectNode stored, Class<?> type) {
    for (ObjectNode sensor :
        objects(stored.at(type == Basis.class ? "/gauges/sensors" : "/sensors"))) {
      sensor.put("excluded", sensor.path("excluded").asLong()).withArrayProperty("withdrawals");
    }
    for (String outlook : type == Assessment.class ? List.of("", "/design") : List.<String>of()) {
      for (ObjectNode section : objects(stored.at(outlook + "/sections"))) {
        section.putIfAbsent("probability_uninspected", section.get("probability"));
      }
      if (stored.at(outlook + "/verdict") instanceof ObjectNode verdict) {
        verdict.withArrayProperty("cracked_sections");
      }
    }
    strength(stored);
    if (type == Assessment.class && !stored.has("verdict")) {
      boolean measured = stored.at("/traffic/source").asText().equals("measured");
      Set<String> gauged = new HashSet<>();
      for (JsonNode adjustment : stored.path("adjustments")) {
        if (adjustment.path("kind").asText().equals(Adjustment.Kind.GAUGE_ALONE.toString())) {
          gauged.add(adjustment.path("section").asText());
        }
      }
      unchecked(stored);
      double age = stored.path("age_years").asDouble();
      outlook(stored, age, measured, gauged);
      outlook(stored.withObjectProperty("design"), age, false, Set.of());
    } else if (type == Basis.class) {
      unchecked(stored);
      stored.withObjectProperty("gauges").withArrayProperty("findings");
    } else if (type == BridgeSummary.class && !stored.has("rests_on")) {
      stored.put("data_quality", DataQuality.Status.UNCHECKED.toString());
      String year = stored.path("next_repair_calendar_year").asText();
      stored.put(
          "rests_on",
          RestsOn.of(stored.path("source").asText().equals("measured"), false).toString());
      stored.put("repair_due", stored.path("as_of").asText().startsWith(year + "-"));
    } else if (type == HistoryPoint.class && !stored.has("data_quality")) {
      stored.put("data_quality", DataQuality.Status.UNCHECKED.toString());
    }
    return stored;
  }

  /** The first release fitted vehicles alone. A what-if takes the design load in place of that. */
  private static void strength(ObjectNode stored) {
    if (stored.at("/measured/peaks") instanceof ObjectNode peaks && !peaks.has("loads")) {
      peaks.put("days", 0).putArray("loads");
      peaks.putObject("missing_days_by_site");
    }
    if (stored.path("reliability") instanceof ObjectNode reliability) {
      reliability.withObjectProperty("missing_days_by_site");
      for (ObjectNode index : objects(reliability.path("limit_states"))) {
        if (index.path("yearly_maximum") instanceof ObjectNode maximum) {
          maximum.withObjectProperty("days_by_kind");
        }
      }
    }
  }

  private static void unchecked(ObjectNode stored) {
    stored.putIfAbsent("data_quality", Json.MAPPER.valueToTree(DataQuality.UNCHECKED));
  }

  private static void outlook(
      ObjectNode outlook, double age, boolean measured, Set<String> gauged) {
    List<SectionResult> sections = new ArrayList<>();
    for (ObjectNode section : objects(outlook.path("sections"))) {
      boolean byGauge = gauged.contains(section.path("id").asText());
      section.put("rests_on", RestsOn.of(measured && !byGauge, byGauge).toString());
      section.put("repair_due", section.path("next_repair_year").asInt() == (int) age + 1);
      sections.add(Json.MAPPER.convertValue(section, SectionResult.class));
    }
    Require.that(!sections.isEmpty(), "it has no sections");
    int lastYear = 0;
    for (ObjectNode year : objects(outlook.path("forecast"))) {
      year.put(
          "forecast_repairs", year.path("year").asInt() > age ? year.path("repairs").asInt() : 0);
      lastYear = year.path("calendar_year").asInt();
    }
    outlook.set(
        "verdict",
        Json.MAPPER.valueToTree(
            Verdict.of(RestsOn.of(measured, !gauged.isEmpty()), sections, lastYear, null, null)));
  }

  private static List<ObjectNode> objects(JsonNode array) {
    return array.valueStream().filter(JsonNode::isObject).map(ObjectNode.class::cast).toList();
  }
}
