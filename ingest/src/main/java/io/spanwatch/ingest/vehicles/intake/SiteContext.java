package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.sites.SiteSettings;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a reader needs to know of a site.
 *
 * @param zone the site's time zone, or else its bridge's; null refuses times with no offset
 */
public record SiteContext(SiteSettings settings, @Nullable ZoneId zone) {}
