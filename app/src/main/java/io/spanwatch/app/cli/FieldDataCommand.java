package io.spanwatch.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "field-data",
    description = "Record repairs, strengthening and inspections in a running service.",
    subcommands = {
      FieldDataCommand.Repair.class,
      FieldDataCommand.Strengthening.class,
      FieldDataCommand.Inspection.class,
      FieldDataCommand.Load.class,
      FieldDataCommand.Withdraw.class,
      FieldDataCommand.Show.class
    })
final class FieldDataCommand {
  private FieldDataCommand() {}

  /** What they all share: the bridge, the service, and how entries are shown. */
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
          new Table()
              .text("Id", "Kind", "Date", "Section")
              .number("Cost")
              .text("State", "Result", "Note");
      for (JsonNode item : answer.isArray() ? answer : List.of(answer)) {
        FieldEntry entry = Json.MAPPER.convertValue(item, FieldEntry.class);
        Double cost = entry.cost();
        table.row(
            entry.id(),
            entry.kind().toString(),
            entry.date().toString(),
            entry.sectionIds().isEmpty() ? Numbers.NONE : Words.some(entry.sectionIds()),
            cost == null ? Numbers.NONE : Numbers.whole(cost),
            entry.withdrawn() == null ? "counts" : "withdrawn",
            entry.findingInWords(),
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

    /**
     * The {@code details} are the keys that this kind of entry has. One that is null is not given.
     */
    void record(FieldEntry.Kind kind, String note, ObjectNode details) {
      ObjectNode entry =
          details
              .put("id", UUID.randomUUID().toString().substring(0, 13))
              .put("kind", kind.toString())
              .put("date", date.toString())
              .put("note", note)
              .put("cost", cost);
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
      record(FieldEntry.Kind.REPAIR, note, Json.MAPPER.createObjectNode().put("section", section));
    }
  }

  @Command(
      name = "strengthening",
      description = "Record that a section was strengthened or replaced.")
  static final class Strengthening extends Recording {
    @Option(names = "--section", required = true, paramLabel = "ID", description = "The section.")
    private String section;

    @Option(
        names = "--resistance-factor",
        paramLabel = "FACTOR",
        description = "The new resistance over that in the bridge file, if not as planned there.")
    private @Nullable Double resistanceFactor;

    @Option(names = "--note", paramLabel = "TEXT", description = "What was done.")
    private String note = "";

    @Override
    public void run() {
      record(
          FieldEntry.Kind.STRENGTHENING,
          note,
          Json.MAPPER
              .createObjectNode()
              .put("section", section)
              .put("resistance_factor", resistanceFactor));
    }
  }

  @Command(
      name = "inspection",
      description = "Record an inspection. With a method and a result, it updates the probability.")
  static final class Inspection extends Recording {
    @Option(
        names = "--section",
        paramLabel = "ID",
        description = "A section that was inspected, or all. Give it once for each section.")
    private List<String> sections = new ArrayList<>();

    @Option(
        names = "--method",
        paramLabel = "METHOD",
        description =
            "visual, magnetic-particle, eddy-current, ultrasonic, or one from the bridge file.")
    private @Nullable String method;

    @Option(names = "--result", paramLabel = "RESULT", description = "crack or no-crack.")
    private @Nullable String result;

    @Option(
        names = "--depth-mm",
        paramLabel = "MM",
        description = "The crack's depth, if it was measured.")
    private @Nullable Double depthMm;

    @Option(names = "--depth-in", paramLabel = "INCHES", description = "The same in inches.")
    private @Nullable Double depthIn;

    @Option(names = "--finding", paramLabel = "TEXT", description = "What was found, in words.")
    private String finding = "";

    @Override
    public void run() {
      if (depthIn != null) {
        if (depthMm != null) {
          throw new InputException("give --depth-mm or --depth-in, not both");
        }
        depthMm = depthIn * Measure.DEPTH.metricPerUs();
      }
      ObjectNode details =
          Json.MAPPER
              .createObjectNode()
              .put("method", method)
              .put("result", result)
              .put("depth_mm", depthMm);
      sections.forEach(details.putArray("sections")::add);
      record(FieldEntry.Kind.INSPECTION, finding, details);
    }
  }

  @Command(
      name = "load",
      description = "Record a contractor's table of findings. Loading it again adds nothing.")
  static final class Load extends OnBridge {
    @Parameters(
        index = "1",
        paramLabel = "FILE",
        description = "CSV or xlsx, with the columns section, date, method, result and depth_mm.")
    private Path file;

    @Option(
        names = "--date-order",
        paramLabel = "ORDER",
        description = "day-first or month-first, where the dates do not show it.")
    private String dateOrder = "";

    @Option(
        names = "--decimal-mark",
        paramLabel = "MARK",
        description = "point or comma, where the numbers do not show it.")
    private String decimalMark = "";

    @Override
    public void run() {
      Source source = Source.of(file);
      if (!Files.isRegularFile(file)) {
        throw new InputException(file + ": cannot be read: no such file");
      }
      String query =
          Words.format(
              "?name=%s&date_order=%s&decimal_mark=%s",
              ServiceClient.encoded(source.name()),
              ServiceClient.encoded(dateOrder),
              ServiceClient.encoded(decimalMark));
      show(service.post(path() + "/tables" + query, source));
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
