/** Structural reliability: random variables, FORM, importance sampling and systems. */
@NullMarked
package io.spanwatch.reliability;

import org.jspecify.annotations.NullMarked;
