/** Searches for the plans that no other beats on both cost and risk. */
@NullMarked
package io.spanwatch.optimisation;

import org.jspecify.annotations.NullMarked;
