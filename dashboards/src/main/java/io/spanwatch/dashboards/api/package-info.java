/** The routes that the page and other programs read, and what they need from the service. */
@NullMarked
package io.spanwatch.dashboards.api;

import org.jspecify.annotations.NullMarked;
