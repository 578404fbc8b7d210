package io.spanwatch.ingest.sites;

import io.spanwatch.bridge.SiteRules;
import io.spanwatch.checks.Ids;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Confinement;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.SiteCorrections;
import io.spanwatch.traffic.SiteCorrections.Calibration;
import io.spanwatch.traffic.SiteCorrections.Exclusion;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A site's settings, from {@code sites/<id>.yaml}. A site needs no file.
 *
 * @param timezone of the times that carry no offset; null leaves it to the bridge
 * @param format null to recognise each file's
 * @param stations the TMG stations to take from a file that holds several
 * @param maxGapHours the longest run of empty hours that still counts as monitored
 * @param silentAfterHours how long the site may send nothing before it is reported
 * @param tokenEnv the environment variable that holds the site's own write token
 */
public record SiteSettings(
    String id,
    @Nullable ZoneId timezone,
    @Nullable VehicleFormat format,
    List<String> stations,
    TableMapping table,
    QualityLimits limits,
    SiteCorrections corrections,
    List<Confirmation> confirmations,
    int maxGapHours,
    double silentAfterHours,
    @Nullable String tokenEnv) {
  private static final int DEFAULT_GAP_HOURS = 6;
  private static final double DEFAULT_SILENT_HOURS = 6;
  private static final int HOURS_IN_A_YEAR = 8_766;
  private static final Pattern YAML_NAME = Pattern.compile("(?i)\\.ya?ml$");

  public static SiteSettings defaults(String id) {
    return new SiteSettings(
        id,
        null,
        null,
        List.of(),
        TableMapping.NATIVE,
        QualityLimits.DEFAULT,
        SiteCorrections.NONE,
        List.of(),
        DEFAULT_GAP_HOURS,
        DEFAULT_SILENT_HOURS,
        null);
  }

  /** The site's id is the file's name without its ending, unless the file gives one. */
  public static SiteSettings read(Path file) {
    YamlNode root = YamlFile.read(file);
    root.allow(
        "id",
        "timezone",
        "format",
        "stations",
        "table",
        "limits",
        "calibrations",
        "exclusions",
        "confirmations",
        "max_gap_hours",
        "silent_after_hours",
        "token_env");
    String id =
        root.find("id")
            .map(YamlNode::id)
            .orElse(YAML_NAME.matcher(String.valueOf(file.getFileName())).replaceFirst(""));
    if (!Ids.isValid(id)) {
      throw new InputException(file + ": the file's name is no site id; rename it, or give 'id:'");
    }
    ZoneId zone = root.find("timezone").map(YamlNode::zone).orElse(null);
    return new SiteSettings(
        id,
        zone,
        root.find("format")
            .map(node -> node.checked(() -> VehicleFormat.named(node.text())))
            .orElse(null),
        root.items("stations").stream().map(YamlNode::text).toList(),
        TableMapping.read(root.block("table")),
        limitsIn(root.block("limits")),
        correctionsIn(root, zone),
        root.items("confirmations").stream().map(item -> confirmationIn(item, zone)).toList(),
        root.find("max_gap_hours")
            .map(node -> node.whole(0, HOURS_IN_A_YEAR))
            .orElse(DEFAULT_GAP_HOURS),
        root.find("silent_after_hours").map(YamlNode::positive).orElse(DEFAULT_SILENT_HOURS),
        root.find("token_env").map(SiteSettings::variableName).orElse(null));
  }

  /** Those of the settings that decide how its records are counted. */
  public SiteRules rules() {
    return new SiteRules(id, corrections, limits, maxGapHours, confirmations, List.of());
  }

  /** For DIR/bridges/BRIDGE.yaml, those in DIR/sites. A bridge file elsewhere has none. */
  public static Map<String, SiteSettings> beside(Path bridgeFile) {
    Path folder = bridgeFile.toAbsolutePath().normalize().getParent();
    return folder != null && folder.endsWith("bridges")
        ? readFolder(folder.resolveSibling("sites"))
        : Map.of();
  }

  /** The folder's YAML files, by site. A missing folder holds none. */
  public static Map<String, SiteSettings> readFolder(Path folder) {
    Map<String, SiteSettings> sites = new TreeMap<>();
    if (Files.isDirectory(Confinement.checked(folder))) {
      for (Path file : Sources.filesIn(folder)) {
        if (folder.equals(file.getParent()) && YAML_NAME.matcher(file.toString()).find()) {
          SiteSettings site = read(file);
          if (sites.put(site.id(), site) != null) {
            throw new InputException(file + ": another file already sets site '" + site.id() + "'");
          }
        }
      }
    }
    return Collections.unmodifiableMap(sites);
  }

  /** The refusal leaves the value out, since it may be the secret itself. */
  public static String variableName(YamlNode node) {
    if (!node.text().matches("[A-Za-z_]\\w*")) {
      throw node.error("expected the name of an environment variable, not its value");
    }
    return node.text();
  }

  private static QualityLimits limitsIn(YamlNode block) {
    block.allow(
        "reject_above_axles",
        "reject_axle_above_kn",
        "reject_spacing_above_m",
        "reject_gross_mismatch_share",
        "flag_axle_above_kn",
        "flag_spacing_below_m",
        "flag_speed_below_kmh",
        "flag_speed_above_kmh");
    QualityLimits usual = QualityLimits.DEFAULT;
    return new QualityLimits(
        block
            .find("reject_above_axles")
            .map(node -> node.whole(2, QualityLimits.MOST_AXLES))
            .orElse(usual.rejectAboveAxles()),
        within(block, "reject_axle_above_kn", 1, Axles.LARGEST_VALUE, usual.rejectAxleAboveKn()),
        within(
            block, "reject_spacing_above_m", 1, Axles.LARGEST_VALUE, usual.rejectSpacingAboveM()),
        within(block, "reject_gross_mismatch_share", 0, 1, usual.rejectGrossMismatchShare()),
        within(block, "flag_axle_above_kn", 1, Axles.LARGEST_VALUE, usual.flagAxleAboveKn()),
        within(block, "flag_spacing_below_m", 0, Axles.LARGEST_VALUE, usual.flagSpacingBelowM()),
        within(block, "flag_speed_below_kmh", 0, 1_000, usual.flagSpeedBelowKmh()),
        within(block, "flag_speed_above_kmh", 0, 1_000, usual.flagSpeedAboveKmh()));
  }

  /** Reads one entry of a site's or a sensor's {@code confirmations}. */
  public static Confirmation confirmationIn(YamlNode item, @Nullable ZoneId zone) {
    item.allow("kind", "lane", "direction", "from", "until", "note");
    return item.checked(
        () ->
            new Confirmation(
                item.get("kind").choice(FindingKind.class),
                code(item, "lane"),
                code(item, "direction"),
                instant(item.get("from"), zone),
                item.find("until").map(node -> instant(node, zone)).orElse(null),
                item.find("note").map(YamlNode::text).orElse("")));
  }

  private static @Nullable Integer code(YamlNode item, String key) {
    return item.find(key).map(node -> node.whole(0, TableMapping.HIGHEST_CODE)).orElse(null);
  }

  private static double within(
      YamlNode block, String key, double least, double most, double usual) {
    return block.find(key).map(node -> node.between(least, most)).orElse(usual);
  }

  private static SiteCorrections correctionsIn(YamlNode root, @Nullable ZoneId zone) {
    List<Calibration> calibrations = new ArrayList<>();
    for (YamlNode item : root.items("calibrations")) {
      item.allow("factor", "from", "until", "lane", "direction");
      calibrations.add(
          item.checked(
              () ->
                  new Calibration(
                      item.get("factor").number(),
                      instant(item.get("from"), zone),
                      item.find("until").map(node -> instant(node, zone)).orElse(null),
                      code(item, "lane"),
                      code(item, "direction"))));
    }
    List<Exclusion> exclusions = exclusionsIn(root, zone);
    return root.block("calibrations").checked(() -> new SiteCorrections(calibrations, exclusions));
  }

  /** Reads the list under the key {@code exclusions}, which a sensor has too. */
  public static List<Exclusion> exclusionsIn(YamlNode parent, @Nullable ZoneId zone) {
    List<Exclusion> exclusions = new ArrayList<>();
    for (YamlNode item : parent.items("exclusions")) {
      item.allow("from", "until", "note");
      String note = item.find("note").map(YamlNode::text).orElse("");
      exclusions.add(
          item.checked(
              () ->
                  new Exclusion(
                      instant(item.get("from"), zone), instant(item.get("until"), zone), note)));
    }
    return exclusions;
  }

  private static Instant instant(YamlNode node, @Nullable ZoneId zone) {
    Instant instant = node.instant(zone == null ? ZoneOffset.UTC : zone);
    if (zone == null && !instant.equals(node.instant(ZoneOffset.ofHours(1)))) {
      throw node.error(
          "'"
              + node.text()
              + "' has no offset; set 'timezone:' in this file, or write it as in 2024-03-25T00:00Z");
    }
    return instant;
  }
}
