/** The study of earthquakes and other hazards at one bridge. */
@NullMarked
package io.spanwatch.study.hazard;

import org.jspecify.annotations.NullMarked;
