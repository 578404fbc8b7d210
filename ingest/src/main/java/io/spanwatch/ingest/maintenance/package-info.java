/** Reads maintenance studies. */
@NullMarked
package io.spanwatch.ingest.maintenance;

import org.jspecify.annotations.NullMarked;
