package io.spanwatch.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.ingest.Json;
import io.spanwatch.text.Numbers;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "field-data",
    description = "Record repairs and inspections in a running service.",
    subcommands = {
      FieldDataCommand.Repair.class,
      FieldDataCommand.Inspection.class,
      FieldDataCommand.Withdraw.class,
      FieldDataCommand.Show.class
    })
final class FieldDataCommand {
  private FieldDataCommand() {}

  /** What all four share: the bridge, the service, and how entries are shown. */
  abstract static class OnBridge implements Runnable {
    @Parameters(index = "0", paramLabel = "BRIDGE", description = "The bridge's id.")
    private String bridge;

    @Mixin ServiceClient service;
    @Mixin private Output output;

    String path() {
      return "/api/v1/bridges/" + ServiceClient.encoded(bridge) + "/field-data";
    }

    void show(JsonNode answer) {
      Table table =
          new Table().text("Id", "Kind", "Date", "Section").number("Cost").text("State", "Note");
      for (JsonNode item : answer.isArray() ? answer : List.of(answer)) {
        FieldEntry entry = Json.MAPPER.convertValue(item, FieldEntry.class);
        Double cost = entry.cost();
        table.row(
            entry.id(),
            entry.kind().toString(),
            entry.date().toString(),
            Objects.requireNonNullElse(entry.section(), Numbers.NONE),
            cost == null ? Numbers.NONE : Numbers.whole(cost),
            entry.withdrawn() == null ? "counts" : "withdrawn",
            entry.note().replaceAll("\\p{Cntrl}", " "));
      }
      output.result(answer, table::plain);
    }
  }

  /** An entry gets its id here, so that a retry cannot record it twice. */
  abstract static class Recording extends OnBridge {
    @Option(
        names = "--date",
        required = true,
        paramLabel = "YYYY-MM-DD",
        description = "When it was done.")
    private LocalDate date;

    @Option(
        names = "--cost",
        paramLabel = "AMOUNT",
        description = "What was paid, in the bridge's currency.")
    private @Nullable Double cost;

    void record(FieldEntry.Kind kind, @Nullable String section, String note) {
      Map<String, Object> entry =
          new HashMap<>(
              Map.of(
                  "id",
                  UUID.randomUUID().toString().substring(0, 13),
                  "kind",
                  kind,
                  "date",
                  date,
                  "note",
                  note));
      if (section != null) {
        entry.put("section", section);
      }
      if (cost != null) {
        entry.put("cost", cost);
      }
      show(service.postJson(path(), entry));
    }
  }

  @Command(
      name = "repair",
      description = "Record a repair. The section's damage starts again from its date.")
  static final class Repair extends Recording {
    @Option(names = "--section", required = true, paramLabel = "ID", description = "The section.")
    private String section;

    @Option(names = "--note", paramLabel = "TEXT", description = "What was done.")
    private String note = "";

    @Override
    public void run() {
      record(FieldEntry.Kind.REPAIR, section, note);
    }
  }

  @Command(name = "inspection", description = "Record an inspection.")
  static final class Inspection extends Recording {
    @Option(
        names = "--section",
        paramLabel = "ID",
        description = "The section, if it was about one.")
    private @Nullable String section;

    @Option(names = "--finding", paramLabel = "TEXT", description = "What was found.")
    private String finding = "";

    @Override
    public void run() {
      record(FieldEntry.Kind.INSPECTION, section, finding);
    }
  }

  @Command(
      name = "withdraw",
      description = "Take an entry back. The log keeps it, and it counts for nothing.")
  static final class Withdraw extends OnBridge {
    @Parameters(index = "1", paramLabel = "ENTRY", description = "The entry's id.")
    private String entry;

    @Option(names = "--note", paramLabel = "TEXT", description = "Why.")
    private String note = "";

    @Override
    public void run() {
      show(
          service.postJson(
              path() + "/" + ServiceClient.encoded(entry) + "/withdrawal", Map.of("note", note)));
    }
  }

  @Command(
      name = "list",
      description = "Show the log. With --json, it is a file for 'assess --field-data'.")
  static final class Show extends OnBridge {
    @Override
    public void run() {
      show(service.getJson(path()));
    }
  }
}
