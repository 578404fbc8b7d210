/** What the records are worth: the faults of recorders, and the time in which they were sound. */
@NullMarked
package io.spanwatch.quality;

import org.jspecify.annotations.NullMarked;
