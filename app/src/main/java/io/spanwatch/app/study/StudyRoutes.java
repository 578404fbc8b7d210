package io.spanwatch.app.study;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.spanwatch.app.setup.FileRoutes;
import io.spanwatch.dashboards.api.Lookup;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Query;
import io.spanwatch.dashboards.api.Replies;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.EditableFiles;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes by which the configuration folder's studies are listed, edited and run. */
public final class StudyRoutes {
  /**
   * A study in the list.
   *
   * @param name of its file
   * @param title its own name, or else that of its file
   * @param kind null where the file is no study, and {@code problem} says why
   * @param run the latest since the service started
   */
  record Listed(
      String name,
      String title,
      @Nullable StudyKind kind,
      @Nullable String problem,
      StudyRun.@Nullable Status run,
      StudyRuns.@Nullable Report report,
      List<String> notes) {}

  /** The kind of study that a text is, or else its fault. */
  record Tried(FileRoutes.@Nullable Fault fault, @Nullable StudyKind kind) {}

  private record Heading(String title, StudyKind kind) {}

  private final StudyRuns runs;
  private final FileRoutes editing;
  private final @Nullable Path plansNetwork;
  private final Path config;
  private final Clock clock;
  private final Replies replies = new Replies(Json.MAPPER);

  /** The fleet's plan has read the study {@code plansNetwork}, if there is one. */
  public StudyRoutes(
      StudyRuns runs, FileRoutes editing, Path config, @Nullable Path plansNetwork, Clock clock) {
    this.runs = runs;
    this.editing = editing;
    this.config = config;
    this.plansNetwork = plansNetwork;
    this.clock = clock;
  }

  public void addTo(RoutesConfig routes) {
    String one = "/api/v1/studies/{name}";
    routes.get("/api/v1/studies", this::list);
    routes.get(one, editing::open);
    routes.post(one, request -> editing.save(request, root -> checked(request, root), () -> {}));
    routes.post(one + "/previews", this::tryOut);
    routes.get(one + "/summary", this::summary);
    routes.post(one + "/runs", this::start);
    routes.post(one + "/cancellation", this::cancel);
    routes.get(
        one + "/report", request -> send(request, StudyProcess.REPORT, "text/html; charset=utf-8"));
    routes.get(one + "/result", request -> send(request, StudyProcess.RESULT, "application/json"));
  }

  private void list(Context request) {
    Query.allow(request);
    replies.json(request, runs.files().names().stream().map(this::listed).toList());
  }

  private void summary(Context request) {
    Query.allow(request);
    replies.json(request, listed(FileRoutes.name(request)));
  }

  private Listed listed(String name) {
    EditableFiles files = runs.files();
    Path file = config.resolve(files.pathOf(name));
    String revision = null;
    Heading heading = null;
    String problem = null;
    try {
      byte[] content =
          files
              .content(name)
              .orElseThrow(() -> new InputException(files.pathOf(name) + " has not been saved"));
      revision = EditableFiles.revisionOf(content);
      heading =
          files.read(
              name,
              content,
              root -> new Heading(StudyRunner.title(root, file), StudyKind.of(root)));
    } catch (InputException e) {
      problem = e.getMessage();
    }
    boolean inPlan = plansNetwork != null && plansNetwork.normalize().equals(file.normalize());
    return new Listed(
        name,
        heading == null ? name : heading.title(),
        heading == null ? null : heading.kind(),
        problem,
        runs.run(name).map(StudyRun::status).orElse(null),
        runs.report(name, revision).orElse(null),
        inPlan
            ? List.of(
                "The fleet's plan reads this study when the service starts, so an edit reaches the plan only after a restart.")
            : List.of());
  }

  private void tryOut(Context request) {
    Query.allow(request);
    editing.preview(
        request, root -> new Tried(null, checked(request, root)), fault -> new Tried(fault, null));
  }

  private StudyKind checked(Context request, YamlNode root) {
    StudyRunner.read(root, Path.of(FileRoutes.name(request)), clock.instant());
    return StudyKind.of(root);
  }

  /** With no body, it runs the file. */
  private void start(Context request) {
    Query.allow(request);
    String name = FileRoutes.name(request);
    byte[] body = editing.body(request);
    Optional<byte[]> saved = runs.files().content(name);
    byte[] content =
        body.length > 0
            ? body
            : saved.orElseThrow(() -> Lookup.unknown("study", name, runs.files().names()));
    replies.json(request.status(202), runs.start(name, content));
  }

  private void cancel(Context request) {
    Query.allow(request);
    String name = FileRoutes.name(request);
    StudyRun run =
        runs.run(name)
            .orElseThrow(() -> new Problem(404, runs.files().pathOf(name) + " has not been run"));
    run.cancel();
    replies.json(request, run.status());
  }

  private void send(Context request, String file, String type) {
    Query.allow(request);
    String name = FileRoutes.name(request);
    request
        .contentType(type)
        .result(
            runs.kept(name, file)
                .orElseThrow(
                    () ->
                        new Problem(
                            404, runs.files().pathOf(name) + " has no report yet; run it")));
  }
}
