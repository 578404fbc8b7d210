/** Readers of weigh-in-motion records. */
@NullMarked
package io.spanwatch.ingest.vehicles;

import org.jspecify.annotations.NullMarked;
