package io.spanwatch.dashboards.api;

import io.javalin.http.Context;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.text.Words;
import java.util.Collection;
import java.util.Optional;

/** Finds what a request names, or refuses it with the reason. */
public record Lookup(Fleet fleet) {

  /** The bridge that the path names as {@code id}. */
  public Bridge bridge(Context request) {
    return bridge(request.pathParam("id"));
  }

  public Bridge bridge(String id) {
    return fleet
        .bridge(id)
        .orElseThrow(
            () -> unknown("bridge", id, fleet.bridges().stream().map(Bridge::id).toList()));
  }

  /** For an answer that joins the bridge's file to its results, which must then be of that file. */
  public Bridge currentBridge(Context request) {
    Bridge bridge = bridge(request);
    ResultStatus status = fleet.status(bridge.id());
    if (status.state() != ResultStatus.State.CURRENT) {
      throw new Problem(503, status.message());
    }
    return bridge;
  }

  /** A result that exists from the bridge's first assessment on. */
  public <T> T assessed(Bridge bridge, Optional<T> result) {
    return result.orElseThrow(
        () -> {
          String why = fleet.status(bridge.id()).message();
          return new Problem(
              503,
              bridge.id()
                  + " has no assessment yet. "
                  + (why.isEmpty() ? "Try again in a moment." : why));
        });
  }

  /** A 404 that names what there is. */
  public static Problem unknown(String kind, String id, Collection<String> known) {
    return new Problem(
        404,
        "unknown "
            + kind
            + " '"
            + id
            + "'; "
            + (known.isEmpty() ? "there is none" : "known are " + Words.some(known)));
  }
}
