/** Reads sensors' samples from tables, loggers' files and JSON. */
@NullMarked
package io.spanwatch.ingest.samples;

import org.jspecify.annotations.NullMarked;
