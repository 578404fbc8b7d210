/** Counts what sensors record, and sets a strain gauge beside the traffic model. */
@NullMarked
package io.spanwatch.sensors;

import org.jspecify.annotations.NullMarked;
