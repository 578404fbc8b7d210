/** The fleet's work programme: the background planner and its routes. */
@NullMarked
package io.spanwatch.dashboards.plan;

import org.jspecify.annotations.NullMarked;
