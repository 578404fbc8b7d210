/** Puts sensors' blocks in order, counts them, and keeps the counts. */
@NullMarked
package io.spanwatch.streams.sensors;

import org.jspecify.annotations.NullMarked;
