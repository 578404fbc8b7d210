/** The second stage, keyed by bridge: counts are booked, assessed and published. */
@NullMarked
package io.spanwatch.streams.bridges;

import org.jspecify.annotations.NullMarked;
