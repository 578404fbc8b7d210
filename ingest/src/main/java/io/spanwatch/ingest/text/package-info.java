/** Tables as people save them: encodings, lines, cells, numbers and times. */
@NullMarked
package io.spanwatch.ingest.text;

import org.jspecify.annotations.NullMarked;
