/** What every reader shares: the input error, text decoding and the JSON conventions. */
@NullMarked
package io.spanwatch.ingest;

import org.jspecify.annotations.NullMarked;
