package io.spanwatch.ingest.study.network;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.text.SmallTable;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.network.DemandFromCounts;
import io.spanwatch.study.network.LinkCount;
import io.spanwatch.study.network.RoadNetwork;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a network study's table of counts on links. */
final class CountsTable {
  private CountsTable() {}

  /** Empty where the study has none. */
  static List<LinkCount> read(YamlNode study, RoadNetwork network) {
    if (!study.has("counts")) {
      return List.of();
    }
    List<LinkCount> counts = new ArrayList<>();
    Map<String, Long> lines = new HashMap<>();
    SmallTable table = NetworkTables.table(study, study.get("counts").path());
    table
        .require("link", "cars_per_day", "trucks_per_day")
        .amounts("cars_per_day", "trucks_per_day")
        .forEach(
            row -> {
              String link = row.id("link");
              Require.that(network.hasLink(link), "unknown link '" + link + "'");
              Long earlier = lines.put(link, row.line());
              Require.that(earlier == null, "the link '" + link + "' is also on line " + earlier);
              Require.that(
                  lines.size() <= DemandFromCounts.MOST_COUNTS,
                  "more than the limit of " + Words.count(DemandFromCounts.MOST_COUNTS, "count"));
              counts.add(
                  new LinkCount(link, row.number("cars_per_day"), row.number("trucks_per_day")));
            });
    return study
        .get("counts")
        .checked(
            () -> {
              DemandFromCounts.requireFewEnoughPairs(network.demand().size());
              Require.that(
                  !network.demand().isEmpty(), "the first guess of the demand has no trips");
              return counts;
            });
  }
}
