/**
 * Orders sensors' blocks of samples by event time, counts their stress cycles, and stores the
 * counts.
 */
@NullMarked
package io.spanwatch.streams.sensors;

import org.jspecify.annotations.NullMarked;
