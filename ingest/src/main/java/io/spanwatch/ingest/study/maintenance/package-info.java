/** Reads maintenance studies. */
@NullMarked
package io.spanwatch.ingest.study.maintenance;

import org.jspecify.annotations.NullMarked;
