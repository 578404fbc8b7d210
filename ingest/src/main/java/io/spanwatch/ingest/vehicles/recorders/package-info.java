/** Reads the recorders' own formats, which have one record on each line and no header. */
@NullMarked
package io.spanwatch.ingest.vehicles.recorders;

import org.jspecify.annotations.NullMarked;
