package io.spanwatch.app.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.spanwatch.checks.Require;
import io.spanwatch.dashboards.api.Form;
import io.spanwatch.dashboards.api.Lookup;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Query;
import io.spanwatch.dashboards.api.Replies;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.NewDelivery;
import io.spanwatch.ingest.publish.Publisher;
import io.spanwatch.ingest.publish.SiteRecords;
import io.spanwatch.ingest.publish.WithdrawalLog;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.monitoring.DeliverySummary;
import io.spanwatch.streams.Results;
import io.spanwatch.traffic.Withdrawal;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The routes that list a site's deliveries, withdraw wrong vehicles, and revoke that. */
public record SiteWithdrawalRoutes(
    Supplier<Catalog> catalogs,
    Publisher publisher,
    KafkaSettings kafka,
    WithdrawalLog log,
    Results results,
    Clock clock) {
  private static final String SITE = "/api/v1/sites/{site}";
  private static final int DELIVERIES_LISTED = 200;
  private static final Replies REPLIES = new Replies(Json.MAPPER);

  /** A withdrawal, with what it takes out of the results. */
  public record Answer(@JsonUnwrapped Withdrawal withdrawal, SiteRecords.Removal removes) {}

  /** A delivery, and whether a withdrawal that is in force names it. */
  public record Listed(@JsonUnwrapped DeliverySummary delivery, boolean withdrawn) {}

  public void addTo(RoutesConfig routes) {
    routes.get(SITE + "/deliveries", this::deliveries);
    routes.get(SITE + "/withdrawals", this::list);
    routes.post(SITE + "/withdrawals", this::withdraw);
    routes.post(SITE + "/withdrawals/{id}/revocation", this::revoke);
  }

  private void deliveries(Context request) {
    Query.allow(request, "before", "format");
    String site = DataRoutes.site(request, catalogs.get());
    List<Withdrawal> inForce = catalogs.get().withdrawalsInForce(site);
    REPLIES.rows(
        request,
        "deliveries",
        results.deliveries(site, request.queryParam("before"), DELIVERIES_LISTED).stream()
            .map(
                one ->
                    new Listed(
                        one,
                        inForce.stream()
                            .anyMatch(withdrawal -> one.id().equals(withdrawal.delivery()))))
            .toList());
  }

  private void list(Context request) {
    Query.allow(request, "format");
    REPLIES.rows(
        request,
        "withdrawals",
        catalogs.get().withdrawals(DataRoutes.site(request, catalogs.get())));
  }

  private void withdraw(Context request) {
    Query.allow(request, "dry_run");
    boolean dryRun = "true".equals(Query.choice(request, "dry_run", "true", "false"));
    String site = DataRoutes.site(request, catalogs.get());
    Form form =
        Form.of(request, Json.MAPPER, "delivery", "vehicle", "from", "until", "lane", "note");
    Instant now = clock.instant();
    Withdrawal asked =
        Problem.checking(
            () ->
                new Withdrawal(
                    NewDelivery.newId(now),
                    site,
                    now,
                    form.text("delivery"),
                    form.text("vehicle"),
                    form.instant("from"),
                    form.instant("until"),
                    lane(form),
                    form.note("note"),
                    null));
    publisher.requireNoObstacle();
    log.catchUp();
    Answer answer;
    try (SiteRecords records = new SiteRecords(kafka, site, asked::mayTouch)) {
      // Another instance's clock may be ahead, and all that is stored came before this.
      Withdrawal made =
          asked.madeAt(
              Collections.max(List.of(now, records.lastReceived().plusNanos(1_000)))
                  .truncatedTo(ChronoUnit.MICROS));
      answer =
          new Answer(
              made,
              records
                  .removal(made, catalogs.get().withdrawalsInForce(site))
                  .orElseThrow(
                      () ->
                          new Problem(
                              404,
                              "site "
                                  + site
                                  + " has had no "
                                  + (asked.delivery() != null
                                      ? "delivery '" + asked.delivery()
                                      : "vehicle '" + asked.vehicle())
                                  + "'")));
    }
    if (!dryRun) {
      store(answer.withdrawal);
    }
    REPLIES.json(request.status(dryRun ? 200 : 201), answer);
  }

  private void revoke(Context request) {
    Query.allow(request);
    String site = DataRoutes.site(request, catalogs.get());
    String note = Form.of(request, Json.MAPPER, "note").note("note");
    String id = request.pathParam("id");
    log.catchUp();
    List<Withdrawal> all = catalogs.get().withdrawals(site);
    Withdrawal known =
        all.stream()
            .filter(one -> one.id().equals(id))
            .findFirst()
            .orElseThrow(
                () -> Lookup.unknown("withdrawal", id, all.stream().map(Withdrawal::id).toList()));
    if (known.inForce()) {
      known = known.revoke(new Withdrawal.Revocation(clock.instant(), note));
      store(known);
    }
    REPLIES.json(request, known);
  }

  /** Once it returns, this instance shows no result from before the change as current. */
  private void store(Withdrawal withdrawal) {
    publisher.publish(kafka.topics().withdrawals(), withdrawal.subject(), withdrawal);
    log.catchUp();
  }

  private static @Nullable Integer lane(Form form) {
    Double lane = form.number("lane");
    Require.that(
        lane == null || (lane >= 0 && lane <= 9_999 && lane == Math.rint(lane)),
        "lane must be a whole number from 0 to 9999");
    return lane == null ? null : lane.intValue();
  }
}
