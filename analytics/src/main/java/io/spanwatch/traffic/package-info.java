/** Weigh-in-motion records, and what a site's settings say about them. */
@NullMarked
package io.spanwatch.traffic;

import org.jspecify.annotations.NullMarked;
