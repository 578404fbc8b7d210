/** Studies of limit states typed as formulas, with sweeps of their parameters. */
@NullMarked
package io.spanwatch.study.formula;

import org.jspecify.annotations.NullMarked;
