/** From tallies to damage, probability and life-cycle cost. */
@NullMarked
package io.spanwatch.assessment;

import org.jspecify.annotations.NullMarked;
