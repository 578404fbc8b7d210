package io.spanwatch.app.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.spanwatch.dashboards.api.Form;
import io.spanwatch.dashboards.api.Lookup;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Query;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.Publisher;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.samples.SensorDirectory.Placed;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.streams.Results;
import io.spanwatch.streams.sensors.SensorInput;
import io.spanwatch.streams.sensors.SensorWithdrawals;
import io.spanwatch.streams.sensors.SensorWithdrawals.Answer;
import io.spanwatch.traffic.Withdrawal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The routes by which a period of a sensor's samples is withdrawn, and that is revoked. */
public record SensorWithdrawalRoutes(
    Supplier<Catalog> catalogs, Publisher publisher, Topics topics, Results results, Clock clock) {
  private static final String PATH = "/api/v1/sensors/{sensor}/withdrawals";
  private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(15);

  public void addTo(RoutesConfig routes) {
    routes.get(PATH, this::list);
    routes.post(PATH, this::withdraw);
    routes.post(PATH + "/{id}/revocation", this::revoke);
  }

  private void list(Context request) {
    Query.allow(request);
    reply(request, 200, log(sensor(request)));
  }

  private void withdraw(Context request) {
    Query.allow(request, "dry_run");
    boolean dryRun = "true".equals(Query.choice(request, "dry_run", "true", "false"));
    Placed placed = sensor(request);
    Form form = Form.of(request, Json.MAPPER, "from", "until", "note");
    Withdrawal asked =
        Problem.checking(
            () ->
                PeriodsLeftOut.widened(
                    new Withdrawal(
                        HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits(), 12),
                        placed.bridge() + "." + placed.sensor().id(),
                        clock.instant(),
                        null,
                        null,
                        form.instant("from"),
                        form.instant("until"),
                        null,
                        form.note("note"),
                        null)));
    Optional<Answer> answer = ask(placed, asked, dryRun);
    if (dryRun && answer.isEmpty()) {
      throw new Problem(
          503, "samples that have arrived are still being counted; try again in a moment");
    }
    ObjectNode body = Json.MAPPER.valueToTree(answer.map(Answer::withdrawal).orElse(asked));
    body.set("removes", Json.MAPPER.valueToTree(answer.map(Answer::removes).orElse(null)));
    reply(request, dryRun ? 200 : answer.isPresent() ? 201 : 202, body);
  }

  private void revoke(Context request) {
    Query.allow(request);
    Placed placed = sensor(request);
    String note = Form.of(request, Json.MAPPER, "note").note("note");
    String id = request.pathParam("id");
    List<Withdrawal> log = log(placed);
    Withdrawal known =
        log.stream()
            .filter(one -> one.id().equals(id))
            .findFirst()
            .orElseThrow(
                () -> Lookup.unknown("withdrawal", id, log.stream().map(Withdrawal::id).toList()));
    Optional<Withdrawal> revoked =
        known.inForce()
            ? ask(placed, known.revoke(new Withdrawal.Revocation(clock.instant(), note)), false)
                .map(Answer::withdrawal)
            : Optional.of(known);
    reply(request, revoked.isPresent() ? 200 : 202, revoked.orElse(known));
  }

  /** Empty if Kafka holds the request, and it has not had its turn in time. */
  private Optional<Answer> ask(Placed placed, Withdrawal withdrawal, boolean dryRun) {
    SensorInput.Request request =
        new SensorInput.Request(
            UUID.randomUUID().toString(), placed.sensor().id(), withdrawal, dryRun);
    publisher.publish(
        outlet -> {
          outlet.send(topics.samples(), placed.bridge(), request.encode());
          return request;
        });
    Instant until = Instant.now().plus(TIME_TO_ANSWER);
    Optional<Answer> answer = Optional.empty();
    while (answer.isEmpty() && Instant.now().isBefore(until)) {
      LockSupport.parkNanos(Duration.ofMillis(40).toNanos());
      answer = answerTo(request, placed.bridge());
    }
    String refusal = answer.map(Answer::refusal).orElse(null);
    if (refusal != null) {
      throw new Problem(409, refusal);
    }
    return answer;
  }

  /** A 503 would have the client send a request again that Kafka holds already. */
  private Optional<Answer> answerTo(SensorInput.Request request, String bridge) {
    try {
      return results.get(bridge, SensorWithdrawals.answers(request.sensor())).stream()
          .flatMap(latest -> latest.answers().stream())
          .filter(one -> one.request().equals(request.id()))
          .findFirst();
    } catch (UnavailableException notYet) {
      return Optional.empty();
    }
  }

  private List<Withdrawal> log(Placed placed) {
    return results
        .get(placed.bridge(), SensorWithdrawals.log(placed.sensor().id()))
        .map(SensorWithdrawals.Log::withdrawals)
        .orElse(List.of());
  }

  private Placed sensor(Context request) {
    String name = request.pathParam("sensor");
    SensorDirectory directory = catalogs.get().sensors();
    return directory
        .find(name)
        .filter(SensorDirectory.Choice::one)
        .map(choice -> choice.byName().values().iterator().next())
        .orElseThrow(() -> new Problem(404, directory.unknown(name)));
  }

  private static void reply(Context request, int status, Object value) {
    request.status(status).contentType("application/json").result(Json.bytes(value));
  }
}
