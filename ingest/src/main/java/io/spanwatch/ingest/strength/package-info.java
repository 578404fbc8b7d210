/** Reads the strength checks and the hazards of a bridge file. */
@NullMarked
package io.spanwatch.ingest.strength;

import org.jspecify.annotations.NullMarked;
