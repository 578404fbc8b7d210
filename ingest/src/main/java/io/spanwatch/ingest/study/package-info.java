/** Reads study files. */
@NullMarked
package io.spanwatch.ingest.study;

import org.jspecify.annotations.NullMarked;
