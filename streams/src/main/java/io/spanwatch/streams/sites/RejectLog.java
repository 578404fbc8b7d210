package io.spanwatch.streams.sites;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.streams.stores.JsonStore;
import java.util.Optional;
import org.apache.kafka.streams.state.KeyValueStore;

/** The rejects of the sites whose key falls in one partition. */
final class RejectLog {
  private final JsonStore<Rejects> bySite;

  RejectLog(KeyValueStore<String, byte[]> store) {
    this.bySite = new JsonStore<>(store, "rejects", Rejects.class);
  }

  Optional<Rejects> of(String site) {
    return bySite.get(site);
  }

  Rejects add(String site, Rejection rejection) {
    Rejects all =
        of(site).orElse(Rejects.NONE).plus(Rejects.of(rejection.reason(), rejection.describe()));
    bySite.put(site, all);
    return all;
  }
}
