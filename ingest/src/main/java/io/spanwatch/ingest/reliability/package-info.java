/** Reads reliability studies. */
@NullMarked
package io.spanwatch.ingest.reliability;

import org.jspecify.annotations.NullMarked;
