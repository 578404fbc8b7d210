package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.sites.VehicleFormat;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to read one source.
 *
 * @param site the site of every row; null where each row names its own
 * @param sites looks a site up by its id
 * @param format null takes the site's setting, or else recognises it
 * @param now the service's clock, against which times in the future are rejected
 */
public record ReadOptions(
    @Nullable String site,
    Function<String, Optional<SiteContext>> sites,
    @Nullable VehicleFormat format,
    Instant now) {}
