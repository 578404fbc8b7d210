package io.spanwatch.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.ingest.InputException;
import io.spanwatch.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "withdraw",
    description =
        "Take wrong data out of a running service. Nothing is erased, and --revoke undoes it.")
final class WithdrawCommand implements Runnable {
  @Option(names = "--site", paramLabel = "ID", description = "The site whose vehicles are wrong.")
  private @Nullable String site;

  @Option(
      names = "--sensor",
      paramLabel = "NAME",
      description =
          "The sensor whose samples are wrong. It takes a period, widened to whole UTC hours.")
  private @Nullable String sensor;

  @Option(names = "--delivery", paramLabel = "ID", description = "All that one delivery brought.")
  private @Nullable String delivery;

  @Option(
      names = "--vehicle",
      paramLabel = "ID",
      description = "One vehicle, by the id that results give it.")
  private @Nullable String vehicle;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The start of a period, with its offset, as in 2024-03-25T00:00Z.")
  private @Nullable String from;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "The first moment after the period.")
  private @Nullable String until;

  @Option(names = "--lane", paramLabel = "N", description = "Narrows a site's period to one lane.")
  private @Nullable Integer lane;

  @Option(names = "--note", paramLabel = "TEXT", description = "Why.")
  private String note = "";

  @Option(names = "--dry-run", description = "Say what would be removed, and change nothing.")
  private boolean dryRun;

  @Option(names = "--revoke", paramLabel = "ID", description = "Undo this withdrawal.")
  private @Nullable String revoke;

  @Option(names = "--list", description = "Show the log of withdrawals.")
  private boolean list;

  @Option(names = "--deliveries", description = "Show the site's latest deliveries.")
  private boolean deliveries;

  @Mixin private ServiceClient service;
  @Mixin private Output output;

  @Override
  public void run() {
    Map<String, @Nullable Object> choice = new HashMap<>();
    choice.put("delivery", delivery);
    choice.put("vehicle", vehicle);
    choice.put("from", from);
    choice.put("until", until);
    choice.put("lane", lane);
    choice.values().removeIf(Objects::isNull);
    if ((site == null) == (sensor == null) || (deliveries && site == null)) {
      throw new InputException("give --site for vehicles and deliveries, or --sensor for samples");
    }
    if (Stream.of(!choice.isEmpty(), revoke != null, list, deliveries)
                .filter(given -> given)
                .count()
            != 1
        || (dryRun && choice.isEmpty())) {
      throw new InputException(
          "say what to withdraw (--delivery, --vehicle, or --from and --until), or give one of --revoke, --list and --deliveries");
    }
    String owner =
        site != null
            ? "/api/v1/sites/" + ServiceClient.encoded(site)
            : "/api/v1/sensors/" + ServiceClient.encoded(Objects.requireNonNull(sensor));
    if (deliveries || list) {
      JsonNode rows = service.getJson(owner + (list ? "/withdrawals" : "/deliveries"));
      output.result(rows, () -> list ? log(rows) : deliveries(rows));
    } else if (revoke != null) {
      JsonNode answer =
          service.postJson(
              owner + "/withdrawals/" + ServiceClient.encoded(revoke) + "/revocation",
              Map.of("note", note));
      output.result(
          answer,
          () ->
              answer.hasNonNull("revoked")
                  ? log(List.of(answer))
                  : "The revocation is stored. It takes effect once the samples that wait are counted.");
    } else {
      choice.put("note", note);
      JsonNode answer =
          service.postJson(owner + "/withdrawals" + (dryRun ? "?dry_run=true" : ""), choice);
      output.result(answer, () -> describe(answer, dryRun));
    }
  }

  /** The service's answer to a withdrawal, in sentences. */
  static String describe(JsonNode answer, boolean dryRun) {
    JsonNode removes = answer.path("removes");
    String what =
        removes.has("vehicles")
            ? Words.count(removes.path("vehicles").asLong(), "vehicle")
            : removes.has("samples")
                ? Words.count(removes.path("samples").asLong(), "sample")
                : "the period's samples, once those that wait are counted";
    long again = removes.path("brought_again").asLong();
    return (dryRun
            ? "Nothing has changed. The withdrawal would remove "
            : "Withdrawal " + answer.path("id").asText() + " removes ")
        + what
        + "."
        + (again > 0
            ? " Other deliveries brought "
                + Words.count(again, "vehicle")
                + " of it too, which still count."
            : "");
  }

  private static String log(Iterable<JsonNode> withdrawals) {
    Table table = new Table().text("Id", "Made", "Withdraws", "State", "Note");
    for (JsonNode one : withdrawals) {
      String what =
          one.hasNonNull("delivery")
              ? "delivery " + text(one, "delivery")
              : one.hasNonNull("vehicle")
                  ? "vehicle " + text(one, "vehicle")
                  : text(one, "from")
                      + " until "
                      + text(one, "until")
                      + (one.hasNonNull("lane") ? ", lane " + text(one, "lane") : "");
      table.row(
          text(one, "id"),
          text(one, "at"),
          what,
          one.hasNonNull("revoked") ? "revoked" : "in force",
          text(one, "note"));
    }
    return table.plain();
  }

  private static String deliveries(JsonNode rows) {
    Table table =
        new Table()
            .text("Id", "Route", "From", "Until")
            .number("Vehicles", "Rejected")
            .text("State", "Name");
    for (JsonNode one : rows) {
      table.row(
          text(one, "id"),
          text(one, "route"),
          text(one, "from"),
          text(one, "until"),
          text(one, "vehicles"),
          text(one, "rejected"),
          one.path("withdrawn").asBoolean() ? "withdrawn" : "counts",
          text(one, "name"));
    }
    return table.plain();
  }

  /** A user's text must not steer the terminal. */
  private static String text(JsonNode row, String key) {
    return row.path(key).asText().replaceAll("\\p{Cntrl}", " ");
  }
}
