/** Builds self-contained, printable HTML pages and CSV files. Text is escaped by construction. */
@NullMarked
package io.spanwatch.dashboards.html;

import org.jspecify.annotations.NullMarked;
