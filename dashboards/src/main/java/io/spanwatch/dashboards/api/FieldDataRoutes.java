package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import java.time.Clock;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The log of a bridge's repairs and inspections. */
record FieldDataRoutes(Lookup lookup, FieldReports reports, Replies replies, Clock clock) {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  void list(Context request) {
    Query.allow(request, "format");
    List<FieldEntry> log = lookup.fleet().log(lookup.bridge(request).id());
    boolean csv = "csv".equals(request.queryParam("format"));
    replies.rows(request, "field-data", csv ? log.stream().map(this::asRow).toList() : log);
  }

  /** Sending an entry again under its id changes nothing, so a client may retry. */
  void record(Context request) {
    Bridge bridge = lookup.bridge(request);
    Form form =
        Form.of(
            request,
            replies.mapper(),
            "kind",
            "date",
            "section",
            "cost",
            "note",
            "finding",
            "id",
            "sections",
            "method",
            "result",
            "depth_mm",
            "resistance_factor");
    FieldEntry entry =
        Problem.checking(() -> entry(form, bridge).checkedFor(bridge, clock.instant()));
    Optional<FieldEntry> earlier = find(bridge, entry.id());
    if (earlier.isEmpty()) {
      reports.record(bridge.id(), entry);
    }
    FieldEntry stored = earlier.or(() -> find(bridge, entry.id())).orElse(entry);
    if (!stored.saysTheSameAs(entry)) {
      throw new Problem(409, "the id '" + entry.id() + "' belongs to another entry");
    }
    replies.json(request.status(earlier.isEmpty() ? 201 : 200), stored);
  }

  void withdraw(Context request) {
    Bridge bridge = lookup.bridge(request);
    String note = Form.of(request, replies.mapper(), "note").note("note");
    String id = request.pathParam("entry");
    List<String> known = lookup.fleet().log(bridge.id()).stream().map(FieldEntry::id).toList();
    FieldEntry entry = find(bridge, id).orElseThrow(() -> Lookup.unknown("entry", id, known));
    if (entry.withdrawn() == null) {
      FieldEntry.Withdrawal withdrawal = new FieldEntry.Withdrawal(clock.instant(), note);
      reports.withdraw(bridge.id(), id, withdrawal);
      entry = entry.withdraw(withdrawal);
    }
    replies.json(request, entry);
  }

  private Optional<FieldEntry> find(Bridge bridge, String id) {
    return lookup.fleet().log(bridge.id()).stream().filter(e -> e.id().equals(id)).findFirst();
  }

  /** A table has no cell for a list. */
  private ObjectNode asRow(FieldEntry entry) {
    ObjectNode row = replies.mapper().valueToTree(entry);
    return row.put(
        "sections", entry.sections() == null ? "" : String.join("; ", entry.sectionIds()));
  }

  private FieldEntry entry(Form form, Bridge bridge) {
    String id = Objects.requireNonNullElseGet(form.text("id"), () -> UUID.randomUUID().toString());
    if (!ID.matcher(id).matches()) {
      throw new Problem(400, "id must be 1 to 64 letters, digits, dots, dashes or underscores");
    }
    if (form.text("note") != null && form.text("finding") != null) {
      throw new Problem(400, "give note or finding, not both");
    }
    return FieldEntry.at(
            bridge,
            Stream.concat(form.texts("section").stream(), form.texts("sections").stream()).toList(),
            id,
            FieldEntry.Kind.named(form.required("kind")),
            date(form.required("date")),
            form.number("cost"),
            form.note("note") + form.note("finding"),
            clock.instant())
        .finding(form.text("method"), form.text("result"), form.number("depth_mm"))
        .giving(form.number("resistance_factor"));
  }

  static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new Problem(400, "date must be a day written as 2024-03-25, not '" + text + "'");
    }
  }
}
