/** When to maintain one bridge, and at what cost. */
@NullMarked
package io.spanwatch.maintenance;

import org.jspecify.annotations.NullMarked;
