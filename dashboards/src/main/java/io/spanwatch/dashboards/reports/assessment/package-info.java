/** The report of one bridge's assessment. */
@NullMarked
package io.spanwatch.dashboards.reports.assessment;

import org.jspecify.annotations.NullMarked;
