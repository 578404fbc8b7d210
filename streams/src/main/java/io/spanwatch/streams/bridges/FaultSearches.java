package io.spanwatch.streams.bridges;

import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.quality.SiteReview;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Decides when a site's days are searched for faults again. A search reads all of them, so while
 * only the latest day changes, searches are spaced by 20 ms for each day. The reading per second
 * then stays the same however long the history grows. Any other change is searched at once, and so
 * is every site after a restart.
 */
final class FaultSearches {
  private static final Duration PAUSE_PER_DAY = Duration.ofMillis(20);

  /** The hours of a file arrive by several partitions, and its days look thin until all are in. */
  private static final Duration TIME_TO_FILL = Duration.ofSeconds(5);

  private static final Duration LONGEST_FILLING = Duration.ofSeconds(60);

  private static final class Site {
    String fingerprint = "";
    int lastDay = Integer.MIN_VALUE;
    IntSummaryStatistics changedDays = new IntSummaryStatistics();
    Instant pauseUntil = Instant.MIN;
    Instant fillingSince = Instant.EPOCH;
    Instant filledAt = Instant.EPOCH;
  }

  private final Map<String, Map<String, Site>> byBridge = new HashMap<>();

  void changed(String bridge, String site, int hour) {
    of(bridge, site).changedDays.accept(Hours.day(hour));
  }

  /** Searches the site if that is due. */
  Optional<SiteReview.Outcome> search(
      BridgeRevision revision, String siteId, TallyStore tallies, Instant now) {
    Site site = of(revision.id(), siteId);
    IntSummaryStatistics changed = site.changedDays;
    boolean onlyLatest = changed.getMin() >= site.lastDay && changed.getMax() <= site.lastDay;
    if (site.fingerprint.equals(revision.fingerprint())
        && (changed.getCount() == 0 || (onlyLatest && now.isBefore(site.pauseUntil)))) {
      return Optional.empty();
    }
    SiteReview.Outcome outcome = new SiteReview(revision.bridge(), siteId, tallies).findFaults();
    int lastDay =
        Hours.day(
            SiteLedger.in(tallies, siteId).monitored().lastHourBefore(Ledger.END_HOUR).orElse(0));
    if (changed.getCount() > 0 && changed.getMin() < lastDay - 1) {
      site.fillingSince = now.isAfter(site.filledAt) ? now : site.fillingSince;
      site.filledAt = now.plus(TIME_TO_FILL);
    }
    site.fingerprint = revision.fingerprint();
    site.lastDay = lastDay;
    site.changedDays = new IntSummaryStatistics();
    site.pauseUntil = now.plus(PAUSE_PER_DAY.multipliedBy(outcome.days()));
    return Optional.of(outcome);
  }

  /** Whether earlier days are arriving just now, so that a fault or a lower figure may pass. */
  boolean isFilling(BridgeRevision revision, Instant now) {
    return sites(revision)
        .anyMatch(
            site ->
                now.isBefore(site.filledAt)
                    && now.isBefore(site.fillingSince.plus(LONGEST_FILLING)));
  }

  /** When a search that was put off is due, or a file will have arrived whole. */
  Instant nextCheck(BridgeRevision revision, Instant now) {
    return sites(revision)
        .flatMap(
            site ->
                Stream.of(
                    site.changedDays.getCount() > 0 ? site.pauseUntil : Instant.MAX,
                    now.isBefore(site.filledAt) ? site.filledAt : Instant.MAX))
        .min(Instant::compareTo)
        .orElse(Instant.MAX);
  }

  private Stream<Site> sites(BridgeRevision revision) {
    return revision.bridge().siteIds().stream().map(site -> of(revision.id(), site));
  }

  private Site of(String bridge, String site) {
    return byBridge
        .computeIfAbsent(bridge, unused -> new HashMap<>())
        .computeIfAbsent(site, unused -> new Site());
  }
}
