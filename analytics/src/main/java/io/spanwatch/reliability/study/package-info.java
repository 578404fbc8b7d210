/** Studies of limit states typed as formulas, with sweeps of their parameters. */
@NullMarked
package io.spanwatch.reliability.study;

import org.jspecify.annotations.NullMarked;
