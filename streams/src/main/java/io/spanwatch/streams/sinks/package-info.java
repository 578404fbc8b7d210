/** Consumes the output topics and delivers their records to InfluxDB, webhooks and Alertmanager. */
@NullMarked
package io.spanwatch.streams.sinks;

import org.jspecify.annotations.NullMarked;
