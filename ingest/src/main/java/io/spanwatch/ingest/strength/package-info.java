/** Reads the built-in strength models. */
@NullMarked
package io.spanwatch.ingest.strength;

import org.jspecify.annotations.NullMarked;
