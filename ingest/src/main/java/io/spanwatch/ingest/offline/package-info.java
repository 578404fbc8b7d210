/** Assesses files with no broker. */
@NullMarked
package io.spanwatch.ingest.offline;

import org.jspecify.annotations.NullMarked;
