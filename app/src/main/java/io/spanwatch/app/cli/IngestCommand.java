package io.spanwatch.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.publish.Receipt;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "ingest",
    description = "Send files to a running service. Sending a file twice does no harm.")
final class IngestCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files, archives, folders, or - for standard input.")
  private List<Path> files;

  @Option(
      names = "--sensor",
      paramLabel = "NAME",
      description = "The sensor whose samples the files hold, or a bridge for all of its sensors.")
  private @Nullable String sensor;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description =
          "When the clock of a table of samples that counts seconds was at 0, with its offset.")
  private @Nullable String start;

  @Option(
      names = "--replaces",
      paramLabel = "DELIVERY",
      description = "Withdraw this delivery of vehicles once the new files have been accepted.")
  private @Nullable String replaces;

  @Mixin private InputOptions input;
  @Mixin private ServiceClient service;
  @Mixin private Output output;

  private Receipt total = Receipt.NONE;
  private int sent;
  private int refused;

  /** A file that is refused keeps no other from being sent. */
  @Override
  public Integer call() {
    if ((sensor != null || start != null) && (input.site() != null || input.format() != null)) {
      throw new InputException(
          "--sensor and --start are for samples, and --site and --format for vehicles; send each kind by itself");
    }
    String named = input.site();
    if (replaces != null && (sensor != null || start != null)) {
      throw new InputException(
          "--replaces is for vehicles; withdraw a sensor's period with 'spanwatch withdraw', and then send the file");
    } else if (replaces != null && named != null) {
      // A mistyped id is refused before anything is sent.
      withdraw(named, replaces, true);
    }
    try (Progress progress = new Progress("Sending (MB)", -1)) {
      Sources.forEach(files, source -> send(progress.following(source)));
    }
    output.result(
        total,
        () ->
            String.format(
                Locale.ROOT,
                "Files sent: %,d. Accepted: %,d. Rejected: %,d.",
                sent,
                total.accepted(),
                total.rejected()));
    if (refused > 0 || (total.accepted() == 0 && total.rejected() > 0)) {
      throw new InputException(refused > 0 ? "files refused: " + refused : "no row could be used");
    }
    if (replaces != null) {
      if (total.accepted() == 0 || total.sites().size() != 1) {
        throw new InputException(
            "delivery "
                + replaces
                + " was not withdrawn, because the new files do not hold vehicles of exactly one site");
      }
      output.remark(
          WithdrawCommand.describe(withdraw(total.sites().get(0), replaces, false), false));
    }
    return 0;
  }

  private JsonNode withdraw(String site, String delivery, boolean dryRun) {
    return service.postJson(
        "/api/v1/sites/" + ServiceClient.encoded(site) + "/withdrawals?dry_run=" + dryRun,
        Map.of("delivery", delivery, "note", "Replaced by delivery " + total.delivery()));
  }

  static Receipt post(
      ServiceClient service, Source source, @Nullable String site, @Nullable VehicleFormat format) {
    String path =
        site == null
            ? "/api/v1/vehicles"
            : "/api/v1/sites/" + ServiceClient.encoded(site) + "/vehicles";
    return deliver(service, path, source, "format", format);
  }

  static Receipt postSamples(
      ServiceClient service, Source source, @Nullable String sensor, @Nullable String start) {
    String path =
        sensor == null
            ? "/api/v1/samples"
            : "/api/v1/sensors/" + ServiceClient.encoded(sensor) + "/samples";
    return deliver(service, path, source, "start", start);
  }

  private static Receipt deliver(
      ServiceClient service, String path, Source source, String option, @Nullable Object value) {
    String query =
        "?name="
            + ServiceClient.encoded(source.name())
            + (value == null ? "" : "&" + option + "=" + ServiceClient.encoded(value.toString()));
    return Json.MAPPER.convertValue(service.post(path + query, source), Receipt.class);
  }

  private void send(Source source) {
    VehicleFormat format = input.format();
    try {
      Receipt receipt =
          sensor != null || start != null
              ? postSamples(service, source, sensor, start)
              : post(service, source, input.site(), format);
      receipt.reasons().forEach(reason -> output.remark("Rejected: " + reason));
      if (receipt.delivery() != null) {
        output.remark(source.name() + " is delivery " + receipt.delivery());
      }
      total = total.plus(receipt);
      sent++;
    } catch (InputException e) {
      output.remark("Refused: " + e.getMessage());
      refused++;
    }
  }
}
