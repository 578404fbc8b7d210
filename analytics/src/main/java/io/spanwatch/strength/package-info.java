/** Strength of sections under design loads and measured traffic. */
@NullMarked
package io.spanwatch.strength;

import org.jspecify.annotations.NullMarked;
