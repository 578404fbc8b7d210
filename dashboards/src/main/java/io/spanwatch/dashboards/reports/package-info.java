/** The reports that the commands write. */
@NullMarked
package io.spanwatch.dashboards.reports;

import org.jspecify.annotations.NullMarked;
