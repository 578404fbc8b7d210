package io.spanwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.spanwatch.dashboards.api.Lookup;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Query;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.Backup;
import io.spanwatch.ingest.publish.Publisher;
import io.spanwatch.ingest.publish.Reception;
import io.spanwatch.ingest.publish.SiteRecords;
import io.spanwatch.ingest.publish.WithdrawalLog;
import io.spanwatch.ingest.samples.SampleOptions;
import io.spanwatch.ingest.samples.SampleReader;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.samples.preview.SamplePreview;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.ingest.vehicles.preview.FilePreview;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.jspecify.annotations.Nullable;

/** The routes by which records come in and go out. */
public final class DataRoutes {
  private static final int FILES_IN_A_PREVIEW = 50;

  private interface Download {
    void write() throws IOException;
  }

  private final Supplier<Catalog> catalogs;
  private final Reception reception;
  private final Publisher publisher;
  private final KafkaSettings kafka;
  private final Uploads uploads;
  private final WithdrawalLog withdrawals;
  private final Semaphore downloads = new Semaphore(2);

  public DataRoutes(
      Supplier<Catalog> catalogs,
      Reception reception,
      Publisher publisher,
      KafkaSettings kafka,
      Uploads uploads,
      WithdrawalLog withdrawals) {
    this.withdrawals = withdrawals;
    this.catalogs = catalogs;
    this.reception = reception;
    this.publisher = publisher;
    this.kafka = kafka;
    this.uploads = uploads;
  }

  public void addTo(RoutesConfig routes) {
    routes.post("/api/v1/sites/{site}/vehicles", context -> vehicles(context, site(context)));
    routes.post("/api/v1/vehicles", context -> vehicles(context, null));
    routes.post(
        "/api/v1/sensors/{sensor}/samples",
        context -> samples(context, context.pathParam("sensor")));
    routes.post("/api/v1/samples", context -> samples(context, null));
    routes.post("/api/v1/sites/{site}/previews", this::preview);
    routes.post("/api/v1/sensors/{sensor}/previews", this::previewSamples);
    routes.post("/api/v1/previews", this::previewForAnySite);
    routes.get("/api/v1/sites/{site}/vehicles", this::export);
    routes.get(
        "/api/v1/backup",
        context ->
            download(
                context,
                "application/gzip",
                () -> Backup.write(kafka, context.res().getOutputStream())));
    routes.post("/api/v1/backup", this::restore);
  }

  private void vehicles(Context context, @Nullable String site) throws IOException {
    publisher.requireNoObstacle();
    VehicleFormat format = format(context);
    reply(context, uploads.take(context, body -> reception.vehicles(site, body, format)));
  }

  private void samples(Context context, @Nullable String name) throws IOException {
    sensors(name);
    publisher.requireNoObstacle();
    Instant start = start(context);
    reply(context, uploads.take(context, body -> reception.samples(name, body, start)));
  }

  private SensorDirectory.Choice sensors(@Nullable String name) {
    SensorDirectory sensors = catalogs.get().sensors();
    return sensors.find(name).orElseThrow(() -> new Problem(404, sensors.unknown(name)));
  }

  private static @Nullable Instant start(Context context) {
    String typed = context.queryParam("start");
    return typed == null
        ? null
        : InputException.checking("start", () -> SampleOptions.startOf(typed));
  }

  private void previewSamples(Context context) throws IOException {
    SampleOptions options =
        sensors(context.pathParam("sensor")).options(start(context), Instant.now());
    reply(
        context,
        uploads.take(context, body -> inspect(body, file -> SamplePreview.of(file, options))));
  }

  private static FilePreview previewVehicles(Source file, ReadOptions options) {
    try {
      return FilePreview.of(file, options);
    } catch (InputException e) {
      throw SampleReader.isLikeSamples(file, e)
          ? new InputException(
              e.getMessage() + ". If it holds samples, use 'Upload samples' on the Sensors tab", e)
          : e;
    }
  }

  private void preview(Context context) throws IOException {
    ReadOptions options =
        new ReadOptions(site(context), catalogs.get()::site, format(context), Instant.now());
    reply(
        context,
        uploads.take(context, body -> inspect(body, file -> previewVehicles(file, options))));
  }

  /** For a bridge that is being set up, whose site the service may not know yet. */
  private void previewForAnySite(Context context) throws IOException {
    Query.allow(context, "site", "timezone", "format", "name");
    SiteSettings settings =
        catalogs.get().settings(Objects.requireNonNullElse(context.queryParam("site"), ""));
    ZoneId zone = settings.timezone() == null ? zone(context) : settings.timezone();
    ReadOptions options =
        FilePreview.forAnySite(new SiteContext(settings, zone), format(context), Instant.now());
    reply(
        context,
        uploads.take(context, body -> inspect(body, file -> previewVehicles(file, options))));
  }

  private static @Nullable ZoneId zone(Context context) {
    String name = context.queryParam("timezone");
    try {
      return name == null || name.isEmpty() ? null : ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new Problem(
          400, "unknown time zone '" + name + "'; use a name such as UTC or Europe/Rome");
    }
  }

  private static <T> List<T> inspect(Source body, Function<Source, T> preview) {
    List<T> files = new ArrayList<>();
    Sources.unpack(
        body,
        file -> {
          if (files.size() == FILES_IN_A_PREVIEW) {
            throw new InputException(
                body.name()
                    + ": a preview takes up to "
                    + FILES_IN_A_PREVIEW
                    + " files; use 'spanwatch inspect'");
          }
          files.add(preview.apply(file));
        });
    return files;
  }

  private void export(Context context) throws IOException {
    String site = site(context);
    download(
        context,
        "text/csv; charset=utf-8",
        () -> {
          Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(context.res().getOutputStream(), StandardCharsets.UTF_8));
          withdrawals.catchUp();
          try (SiteRecords records = new SiteRecords(kafka, site, hour -> true)) {
            records.export(catalogs.get().withdrawalsInForce(site), out);
          }
          out.flush();
        });
  }

  private void restore(Context context) throws IOException {
    publisher.requireNoObstacle();
    if (!"true".equals(context.queryParam("merge")) && !Backup.holdsNothing(kafka)) {
      throw new Problem(
          409,
          "this service holds records already; restore into a new one, or add to this one with --merge");
    }
    reply(context, uploads.take(context, body -> Backup.restore(body, kafka.topics(), publisher)));
  }

  /** One that fails part of the way is cut off, so that the client cannot take it for whole. */
  private void download(Context context, String type, Download download) throws IOException {
    if (!downloads.tryAcquire()) {
      throw new Problem(429, "two exports or backups are under way already");
    }
    try {
      context.contentType(type);
      download.write();
    } catch (IOException | RuntimeException e) {
      if (context.res().isCommitted()) {
        ServletContextRequest.getServletContextRequest(context.req()).getServletChannel().abort(e);
        return;
      }
      context.res().resetBuffer();
      throw e;
    } finally {
      downloads.release();
    }
  }

  private String site(Context context) {
    return site(context, catalogs.get());
  }

  /** The site that the path names. */
  static String site(Context context, Catalog catalog) {
    String site = context.pathParam("site");
    Set<String> known = catalog.siteIds();
    if (!known.contains(site)) {
      throw Lookup.unknown("site", site, known);
    }
    return site;
  }

  private static @Nullable VehicleFormat format(Context context) {
    String name = context.queryParam("format");
    return name == null || name.isEmpty()
        ? null
        : InputException.checking("format", () -> VehicleFormat.named(name));
  }

  private static void reply(Context context, Object value) {
    context.contentType("application/json").result(Json.bytes(value));
  }
}
