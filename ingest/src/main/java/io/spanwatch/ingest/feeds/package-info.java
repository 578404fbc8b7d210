/** Feeds that bring records by themselves: MQTT and watched folders. */
@NullMarked
package io.spanwatch.ingest.feeds;

import org.jspecify.annotations.NullMarked;
