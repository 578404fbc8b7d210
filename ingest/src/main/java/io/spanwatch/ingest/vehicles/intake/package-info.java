/** Turns a row of any format into a checked vehicle, or into a rejection. */
@NullMarked
package io.spanwatch.ingest.vehicles.intake;

import org.jspecify.annotations.NullMarked;
