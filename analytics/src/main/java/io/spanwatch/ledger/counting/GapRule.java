package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.SiteRules;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What decides whether the empty hours near one hour are monitored. It travels with the hour's
 * count, so that the count can be booked where the site's settings are not known, or differ.
 */
public record GapRule(int maxGapHours, List<Integer> excludedHours) {
  static GapRule around(int hour, SiteRules site) {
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
