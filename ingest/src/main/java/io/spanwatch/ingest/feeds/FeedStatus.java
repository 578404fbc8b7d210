package io.spanwatch.ingest.feeds;

import org.jspecify.annotations.Nullable;

/**
 * How a feed is doing. It holds no secret.
 *
 * @param problem why it is not working; null while it is
 * @param delivered the messages, files and parts of files handed in since the start
 * @param refused those that could not be read at all
 * @param lastRefusal why the latest of those could not
 */
public record FeedStatus(
    String name,
    boolean working,
    @Nullable String problem,
    long delivered,
    long refused,
    @Nullable String lastRefusal) {}
