/** A bridge as its owner describes it. */
@NullMarked
package io.spanwatch.bridge;

import org.jspecify.annotations.NullMarked;
