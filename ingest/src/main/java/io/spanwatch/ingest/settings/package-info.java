/** The service's settings. */
@NullMarked
package io.spanwatch.ingest.settings;

import org.jspecify.annotations.NullMarked;
