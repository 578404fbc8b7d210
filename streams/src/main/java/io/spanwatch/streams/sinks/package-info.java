/** Delivery of results to InfluxDB and to alert receivers. */
@NullMarked
package io.spanwatch.streams.sinks;

import org.jspecify.annotations.NullMarked;
