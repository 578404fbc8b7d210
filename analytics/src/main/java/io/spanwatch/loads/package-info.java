/** A vehicle's axles, and the fatigue load models of the standards. */
@NullMarked
package io.spanwatch.loads;

import org.jspecify.annotations.NullMarked;
