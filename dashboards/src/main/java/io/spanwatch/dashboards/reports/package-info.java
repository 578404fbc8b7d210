/** The shape that every report shares. */
@NullMarked
package io.spanwatch.dashboards.reports;

import org.jspecify.annotations.NullMarked;
