/** Bounded caches. */
@NullMarked
package io.spanwatch.cache;

import org.jspecify.annotations.NullMarked;
