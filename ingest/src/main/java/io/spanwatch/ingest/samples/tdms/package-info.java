/** Decodes NI's TDMS files, as "TDMS File Format Internal Structure" (NI) describes them. */
@NullMarked
package io.spanwatch.ingest.samples.tdms;

import org.jspecify.annotations.NullMarked;
