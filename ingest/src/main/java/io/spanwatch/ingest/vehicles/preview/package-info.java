/** Says what a file of vehicles holds before it is stored. */
@NullMarked
package io.spanwatch.ingest.vehicles.preview;

import org.jspecify.annotations.NullMarked;
