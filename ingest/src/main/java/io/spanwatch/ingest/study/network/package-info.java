/** Reads network studies, with their tables or TNTP files. */
@NullMarked
package io.spanwatch.ingest.study.network;

import org.jspecify.annotations.NullMarked;
