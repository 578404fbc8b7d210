/** Reads vehicles from tables with a header, and from JSON. */
@NullMarked
package io.spanwatch.ingest.vehicles.tables;

import org.jspecify.annotations.NullMarked;
