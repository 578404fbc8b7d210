/** Money over time. */
@NullMarked
package io.spanwatch.cost;

import org.jspecify.annotations.NullMarked;
