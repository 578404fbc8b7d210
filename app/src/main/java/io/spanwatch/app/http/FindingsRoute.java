package io.spanwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.api.Lookup;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Replies;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.bridges.FindingsTable;
import io.spanwatch.ingest.text.Notation;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The route by which a contractor's table of findings comes in.
 *
 * @param log records a bridge's entries, and returns them as its log has them
 */
public record FindingsRoute(
    Lookup lookup, Uploads uploads, BiFunction<String, List<FieldEntry>, List<FieldEntry>> log) {
  public void addTo(RoutesConfig routes) {
    routes.post("/api/v1/bridges/{id}/field-data/tables", this::record);
  }

  private void record(Context request) throws IOException {
    Bridge bridge = lookup.bridge(request);
    Notation notation =
        Problem.checking(
            () ->
                Notation.stated(
                    request.queryParam("decimal_mark"), request.queryParam("date_order")));
    List<FieldEntry> table =
        uploads.take(
            request,
            body ->
                FindingsTable.read(body, notation, "as you load the table", bridge, Instant.now()));
    new Replies(Json.MAPPER).json(request, log.apply(bridge.id(), table));
  }
}
