/** Says what a file of samples holds, before anything is stored. */
@NullMarked
package io.spanwatch.ingest.samples.preview;

import org.jspecify.annotations.NullMarked;
