/** Readers of the bridge file and of field data. */
@NullMarked
package io.spanwatch.ingest.bridges;

import org.jspecify.annotations.NullMarked;
