/** Reads hazard curves and fragilities. */
@NullMarked
package io.spanwatch.ingest.hazard;

import org.jspecify.annotations.NullMarked;
