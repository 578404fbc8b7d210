/** The settings of a weigh-in-motion site. */
@NullMarked
package io.spanwatch.ingest.sites;

import org.jspecify.annotations.NullMarked;
