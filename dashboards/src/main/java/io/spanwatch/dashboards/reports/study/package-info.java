/** The reports of the studies. */
@NullMarked
package io.spanwatch.dashboards.reports.study;

import org.jspecify.annotations.NullMarked;
