/** Where bytes come from: files, folders, archives and standard input. */
@NullMarked
package io.spanwatch.ingest.sources;

import org.jspecify.annotations.NullMarked;
