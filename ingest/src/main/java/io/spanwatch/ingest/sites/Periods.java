package io.spanwatch.ingest.sites;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.traffic.SiteCorrections.Exclusion;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the periods that a site's file or a sensor names. */
public final class Periods {
  private Periods() {}

  /** The list under the key {@code exclusions}. */
  public static List<Exclusion> exclusionsIn(YamlNode parent, @Nullable ZoneId zone) {
    return parent.items("exclusions").stream()
        .map(item -> period(item.allow("from", "until", "note"), zone))
        .toList();
  }

  /** The keys {@code from}, {@code until} and {@code note}. */
  public static Exclusion period(YamlNode item, @Nullable ZoneId zone) {
    String note = item.find("note").map(YamlNode::text).orElse("");
    return item.checked(
        () ->
            new Exclusion(
                SiteSettings.instant(item.get("from"), zone),
                SiteSettings.instant(item.get("until"), zone),
                note));
  }
}
