/** Reads sensors' samples from tables, TOA5 files and JSON, and stores them compactly. */
@NullMarked
package io.spanwatch.ingest.samples;

import org.jspecify.annotations.NullMarked;
