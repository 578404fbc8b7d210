/** Argument checks that keep a value from being built wrong. */
@NullMarked
package io.spanwatch.checks;

import org.jspecify.annotations.NullMarked;
