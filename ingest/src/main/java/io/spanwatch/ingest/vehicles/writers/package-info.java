/** Writes vehicles so that they read back unchanged. */
@NullMarked
package io.spanwatch.ingest.vehicles.writers;

import org.jspecify.annotations.NullMarked;
