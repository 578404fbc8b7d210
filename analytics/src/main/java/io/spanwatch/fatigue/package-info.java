/** S-N curves, cycle counting and the probability of fatigue failure. */
@NullMarked
package io.spanwatch.fatigue;

import org.jspecify.annotations.NullMarked;
