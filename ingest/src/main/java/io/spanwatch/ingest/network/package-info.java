/** Reads network studies, with their tables or TNTP files. */
@NullMarked
package io.spanwatch.ingest.network;

import org.jspecify.annotations.NullMarked;
