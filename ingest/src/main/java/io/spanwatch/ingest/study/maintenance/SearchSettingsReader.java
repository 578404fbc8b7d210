package io.spanwatch.ingest.study.maintenance;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.optimisation.SearchSettings;

/** Reads {@code seed}, {@code population} and {@code generations} from a block. */
public final class SearchSettingsReader {
  private SearchSettingsReader() {}

  public static SearchSettings read(YamlNode node) {
    SearchSettings usual = SearchSettings.USUAL;
    long seed = node.has("seed") ? node.get("seed").whole(0, Integer.MAX_VALUE) : usual.seed();
    int population = node.find("population").map(n -> n.whole(4, 1000)).orElse(usual.population());
    int generations =
        node.find("generations").map(n -> n.whole(1, 100_000)).orElse(usual.generations());
    return node.checked(() -> new SearchSettings(seed, population, generations));
  }
}
