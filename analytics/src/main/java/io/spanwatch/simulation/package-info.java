/** Seeded, simulated data for demonstrations and tests. */
@NullMarked
package io.spanwatch.simulation;

import org.jspecify.annotations.NullMarked;
