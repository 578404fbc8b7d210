/** When an alert fires, and when it steps down. */
@NullMarked
package io.spanwatch.streams.alerts;

import org.jspecify.annotations.NullMarked;
