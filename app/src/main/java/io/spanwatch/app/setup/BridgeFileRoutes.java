package io.spanwatch.app.setup;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.api.BridgePreview;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Query;
import io.spanwatch.dashboards.api.Replies;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.LiveCatalog;
import io.spanwatch.ingest.yaml.YamlNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes by which a bridge is set up and edited. */
public final class BridgeFileRoutes {
  /**
   * A file in the folder of bridges.
   *
   * @param bridge the id of the bridge that runs from it; null where it could never be read
   */
  record Listed(String name, @Nullable String bridge) {}

  /** What a text gives under design traffic, or else its fault. */
  record Tried(FileRoutes.@Nullable Fault fault, @Nullable BridgePreview result) {}

  /** What a save would change, and why it cannot take place if it cannot. */
  record Compared(@JsonUnwrapped Comparisons.Comparison comparison, @Nullable String cannotSave) {}

  private final FileRoutes editing;
  private final LiveCatalog catalog;
  private final Comparisons comparisons;
  private final Replies replies = new Replies(Json.MAPPER);

  public BridgeFileRoutes(FileRoutes editing, LiveCatalog catalog, Comparisons comparisons) {
    this.editing = editing;
    this.catalog = catalog;
    this.comparisons = comparisons;
  }

  public void addTo(RoutesConfig routes) {
    String one = "/api/v1/bridge-files/{name}";
    routes.get("/api/v1/bridge-files", this::list);
    routes.get(one, editing::open);
    routes.post(
        one, request -> editing.save(request, root -> preview(request, root), catalog::saved));
    routes.post(one + "/previews", this::tryOut);
    routes.post(one + "/comparisons", this::compare);
  }

  private void list(Context request) {
    Query.allow(request, "bridge");
    String wanted = request.queryParam("bridge");
    Map<String, Bridge> running = catalog.bridgesByFileName();
    List<Listed> files =
        editing.files().names().stream()
            .map(
                name -> new Listed(name, running.containsKey(name) ? running.get(name).id() : null))
            .filter(file -> wanted == null || wanted.equals(file.bridge()))
            .toList();
    if (wanted != null && files.isEmpty()) {
      throw new Problem(404, "no file that the page can open holds the bridge '" + wanted + "'");
    }
    replies.json(request, files);
  }

  private void tryOut(Context request) {
    Query.allow(request, "section");
    editing.preview(
        request, root -> new Tried(null, preview(request, root)), fault -> new Tried(fault, null));
  }

  private BridgePreview preview(Context request, YamlNode root) {
    Bridge draft = catalog.tryOut(FileRoutes.name(request), root);
    return BridgePreview.of(
        draft, comparisons.withoutTraffic(draft), request.queryParam("section"));
  }

  private void compare(Context request) {
    Query.allow(request, "replaces");
    String name = FileRoutes.name(request);
    Bridge draft = editing.read(name, editing.body(request), root -> catalog.tryOut(name, root));
    editing.files().requireRevision(name, request.queryParam("replaces"));
    Bridge held =
        Optional.ofNullable(catalog.bridgesByFileName().get(name))
            .flatMap(bridge -> catalog.get().revision(bridge.id()))
            .map(BridgeRevision::bridge)
            .orElse(null);
    replies.json(
        request, new Compared(comparisons.of(held, draft), editing.obstacle(name).orElse(null)));
  }
}
