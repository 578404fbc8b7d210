package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.SiteRules;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The site's settings that decide whether the empty hours near one hour are monitored. They travel
 * with the hour's count, because the instance that stores it may have other settings.
 */
public record GapRule(int maxGapHours, List<Integer> excludedHours) {
  public static GapRule around(int hour, SiteRules site) {
    int reach = site.maxGapHours();
    if (site.corrections().exclusions().isEmpty()) {
      return new GapRule(reach, List.of());
    }
    return new GapRule(
        reach,
        IntStream.rangeClosed(hour - reach, hour + reach)
            .filter(site.corrections()::excludes)
            .boxed()
            .toList());
  }
}
