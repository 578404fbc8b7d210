/** When to maintain one bridge, and at what cost. */
@NullMarked
package io.spanwatch.study.maintenance;

import org.jspecify.annotations.NullMarked;
