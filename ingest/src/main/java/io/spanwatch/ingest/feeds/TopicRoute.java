package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.yaml.YamlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An MQTT topic filter, and whose records its messages hold.
 *
 * @param levels the filter's levels, with MQTT's {@code +} and {@code #}
 * @param idLevel the level that names the site or the sensor; -1 where the target's id is fixed
 */
public record TopicRoute(List<String> levels, int idLevel, Target target) {
  static TopicRoute read(YamlNode item) {
    item.allow("topic", "site", "sensor");
    YamlNode topic = item.get("topic");
    List<String> levels = new ArrayList<>(List.of(topic.text().split("/", -1)));
    int idLevel = Math.max(levels.indexOf("{site}"), levels.indexOf("{sensor}"));
    Target target;
    if (idLevel < 0) {
      target = FeedSettings.targetIn(item);
    } else if (item.has("site") || item.has("sensor")) {
      throw item.error("the topic already names the site or the sensor");
    } else {
      target =
          new Target(
              levels.set(idLevel, "+").equals("{site}")
                  ? Target.Kind.VEHICLES
                  : Target.Kind.SAMPLES,
              "");
    }
    for (int i = 0; i < levels.size(); i++) {
      String level = levels.get(i);
      if (!level.matches("\\+|[^+#{}$\\p{Cc}]*")
          && !(level.equals("#") && i == levels.size() - 1)) {
        throw topic.error(
            "'"
                + level
                + "' is no topic level; +, a last #, and one {site} or {sensor} each stand alone between slashes");
      }
    }
    return new TopicRoute(List.copyOf(levels), idLevel, target);
  }

  String filter() {
    return String.join("/", levels);
  }

  Optional<Target> targetOf(String topic) {
    String[] parts = topic.split("/", -1);
    boolean openEnded = levels.get(levels.size() - 1).equals("#");
    int fixed = levels.size() - (openEnded ? 1 : 0);
    if (parts.length < fixed
        || (!openEnded && parts.length > fixed)
        || IntStream.range(0, fixed)
            .anyMatch(i -> !levels.get(i).equals("+") && !levels.get(i).equals(parts[i]))) {
      return Optional.empty();
    }
    return Optional.of(idLevel < 0 ? target : new Target(target.kind(), parts[idLevel]));
  }
}
